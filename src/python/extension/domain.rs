//! Reads a domain, and a project's own type of object.

use ruff_python_ast::Stmt;

use crate::python::interpreter::{CallArguments, FunctionBody, Interpreter, Object};

use super::registry::{ObjectNaming, RegisteredDomain};

/// The classes of Sphinx's domains, with their names.
const SPHINX_DOMAINS: &[(&str, &str)] = &[
    ("CDomain", "c"),
    ("CPPDomain", "cpp"),
    ("JavaScriptDomain", "js"),
    ("MathDomain", "math"),
    ("PythonDomain", "py"),
    ("ReSTDomain", "rst"),
    ("StandardDomain", "std"),
];

/// A domain, with the classes of its directives and its roles by name.
pub struct DomainClass<'p> {
    pub domain: RegisteredDomain,
    pub directives: Vec<(&'p str, Object<'p>)>,
    pub roles: Vec<(&'p str, Object<'p>)>,
}

/// The name of the domain of Sphinx's whose class is in a dotted path.
pub fn sphinx_domain(path: &str) -> Option<&'static str> {
    let has = |class| path.split('.').any(|part| part == class);
    SPHINX_DOMAINS.iter().find(|(class, _)| has(*class)).map(|&(_, name)| name)
}

/// Reads the class of a domain. `None` if even its name is unknown.
pub fn read_domain<'p>(
    interpreter: &mut Interpreter<'p>,
    extension: &str,
    class: Object<'p>,
) -> Option<DomainClass<'p>> {
    let class = interpreter.resolve(class);
    let lineage = interpreter.lineage(class);
    let base = lineage.iter().find_map(|&base| match base {
        Object::External(path) => sphinx_domain(path),
        _ => None,
    });
    let name = interpreter.attribute(class, "name");
    let name = match interpreter.resolve(name) {
        Object::External(_) => base?,
        name => name.as_text()?,
    };
    // It may make its directives and roles on demand.
    let mut has_unknown_part = ["directive", "role"]
        .iter()
        .any(|method| !matches!(interpreter.attribute(class, method), Object::External(_)));
    let mut table = |attribute| {
        let table = interpreter.attribute(class, attribute);
        if matches!(table, Object::External(_)) {
            return Vec::new();
        }
        let entries = interpreter.entries(table);
        has_unknown_part |= entries.has_unknown_part && attribute != "object_types";
        entries.items.into_iter().filter_map(|(key, it)| Some((key.as_text()?, it))).collect()
    };
    let (directives, roles, types) = (table("directives"), table("roles"), table("object_types"));
    let object_types = types.into_iter().map(|(name, description)| {
        let roles = match description {
            Object::Outcome(call) => interpreter[call].arguments.positional.get(1..),
            _ => None,
        };
        let roles = roles.into_iter().flatten().filter_map(|role| role.as_text());
        (name.to_owned(), roles.map(str::to_owned).collect())
    });
    let domain = RegisteredDomain {
        extension: extension.to_owned(),
        name: name.to_owned(),
        base,
        object_types: object_types.collect(),
        has_unknown_part,
    };
    Some(DomainClass { domain, directives, roles })
}

/// How the `parse_node` of an object type names an object, as a trial signature shows.
pub fn object_naming<'p>(
    interpreter: &mut Interpreter<'p>,
    parse_node: Object<'p>,
) -> ObjectNaming {
    const SIGNATURE: &str = "-Ab.c_d(e, f) <g> [h]=i: j";
    let Object::Function(function) = interpreter.resolve(parse_node) else {
        return ObjectNaming::Computed;
    };
    // With a branch, another signature may be treated differently.
    let is_straight = |it: &Stmt| !matches!(it, Stmt::If(_) | Stmt::Try(_) | Stmt::Match(_));
    if matches!(interpreter[function].body, FunctionBody::Block(body) if !body.iter().all(is_straight))
    {
        return ObjectNaming::Computed;
    }
    let arguments = CallArguments::new([Object::Unknown, Object::Text(SIGNATURE), Object::Unknown]);
    let name = interpreter.call(Object::Function(function), "parse_node", arguments);
    match name.as_text().and_then(|name| SIGNATURE.strip_prefix(name)) {
        Some(rest) => rest.chars().next().map_or(ObjectNaming::Whole, ObjectNaming::Before),
        None => ObjectNaming::Computed,
    }
}
