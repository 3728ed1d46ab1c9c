//! Classes, instances and attributes.

use ruff_python_ast::StmtClassDef;

use super::object::{DefinedClass, Frame, Receiver};
use super::{CallArguments, ClassId, FrameId, Interpreter, Object};

impl<'p> Interpreter<'p> {
    pub(super) fn define_class(&mut self, definition: &'p StmtClassDef) {
        let bases = definition.bases().iter().map(|base| self.evaluate(base)).collect();
        let attributes = self.inner_frame(self.active.frame);
        self.frames[attributes.0].is_class_body = true;
        self.within(attributes, |this| this.run_block(&definition.body));
        let name = Object::Text(&definition.name);
        let class = self.add_class(name, DefinedClass { bases, attributes });
        let decorated = self.decorate(class, &definition.decorator_list);
        self.bind(&definition.name, decorated);
    }

    /// `type(name, bases, attributes)`.
    pub(super) fn make_class(&mut self, [name, bases, entries]: [Object<'p>; 3]) -> Object<'p> {
        let (bases, entries) = (self.iterate(bases), self.entries(entries));
        if !bases.is_exact() || entries.has_unknown_part {
            return Object::Unknown;
        }
        let variables = entries.items.iter().filter_map(|&(key, it)| Some((key.as_text()?, it)));
        let attributes =
            self.add_frame(Frame { variables: variables.collect(), ..Frame::default() });
        self.add_class(
            name,
            DefinedClass { bases: bases.elements().copied().collect(), attributes },
        )
    }

    fn add_class(&mut self, name: Object<'p>, class: DefinedClass<'p>) -> Object<'p> {
        self.set_variable(class.attributes, "__name__", name);
        self.classes.push(class);
        Object::Class(ClassId(self.classes.len() - 1))
    }

    pub(super) fn instantiate(
        &mut self,
        class: ClassId,
        arguments: CallArguments<'p>,
    ) -> Object<'p> {
        let instance = Object::Instance(class, self.add_frame(Frame::default()));
        self.call_method(instance, "__init__", arguments);
        instance
    }

    /// The frame of the attributes that the body of a class defines.
    pub fn class_attributes(&self, class: ClassId) -> FrameId {
        self.classes[class.0].attributes
    }

    /// A class and those that it derives from, in the order in which attributes are sought.
    pub fn lineage(&mut self, class: Object<'p>) -> Vec<Object<'p>> {
        let class = self.resolve(class);
        let mut all = vec![class];
        if let Object::Class(id) = class {
            for base in self.classes[id.0].bases.clone() {
                let inherited = self.nested(|this| this.lineage(base)).unwrap_or_default();
                self.spend(all.len() * inherited.len() / 16);
                // A class that several share comes after all of them.
                all.retain(|earlier| !inherited.contains(earlier));
                all.extend(inherited);
            }
        }
        all.retain(|&base| base != Object::External("builtins.object"));
        all
    }

    /// `getattr(owner, name)`.
    pub fn attribute(&mut self, owner: Object<'p>, name: &'p str) -> Object<'p> {
        match owner {
            Object::Imported(path) => {
                let separator = if path.contains(':') { '.' } else { ':' };
                Object::Imported(self.keep(&format!("{path}{separator}{name}")))
            }
            Object::External(path) => {
                let path = self.keep(&format!("{path}.{name}"));
                self.external(path)
            }
            Object::Namespace(_) if name == "__dict__" => owner,
            Object::Namespace(frame) => self.module_attribute(frame, name),
            Object::Path(path) => self.path_attribute(path, name),
            Object::Class(class) => self.class_attribute(class, owner, name),
            Object::Instance(class, _) if name == "__class__" => Object::Class(class),
            Object::Instance(class, attributes) => (self.variable(attributes, name))
                .unwrap_or_else(|| self.class_attribute(class, owner, name)),
            _ => Object::Unknown,
        }
    }

    /// The attribute `name` of a class, as `owner`, the class or an instance, has it.
    fn class_attribute(&mut self, class: ClassId, owner: Object<'p>, name: &'p str) -> Object<'p> {
        let mut found = self.variable(self.class_attributes(class), name);
        if found.is_none() {
            let lineage = self.lineage(Object::Class(class));
            found = lineage.iter().find_map(|&base| match base {
                Object::Class(base) => self.variable(self.class_attributes(base), name),
                Object::External(_) => None,
                _ => Some(Object::Unknown),
            });
            let external = lineage.into_iter().find(|base| matches!(base, Object::External(_)));
            found = found.or_else(|| Some(self.attribute(external?, name)));
        }
        let Some(Object::Function(function)) = found else {
            return found.unwrap_or(Object::Unknown);
        };
        let first = match (self[function].receiver, owner) {
            (Receiver::Class, _) => Object::Class(class),
            (Receiver::Instance, Object::Instance(..)) => owner,
            _ => return Object::Function(function),
        };
        self.bind_arguments(function, CallArguments::new([first]), Receiver::Nothing)
    }

    pub(super) fn set_attribute(&mut self, owner: Object<'p>, name: &'p str, value: Object<'p>) {
        let owner = match owner {
            Object::Imported(path) if self.is_relevant(path) => self.resolve(owner),
            _ => owner,
        };
        match owner {
            Object::Namespace(frame) | Object::Instance(_, frame) => self.store(frame, name, value),
            Object::Class(class) => self.store(self.class_attributes(class), name, value),
            // To replace a table of Python's or Sphinx's is to change its items.
            Object::External(_) => {
                let table = self.attribute(owner, name);
                self.call_method(table, "update", CallArguments::new([value]));
            }
            _ => {}
        }
    }
}
