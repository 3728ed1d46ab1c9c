//! Imports in `src/` point one way: the top-level modules form no cycle, and neither do the folders
//! inside one module.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path. For a module they start from the crate's root, which has none.
type Segments = Vec<String>;

/// What the source of one module says about other modules.
#[derive(Default)]
struct Module {
    /// Each path that it has, in a `use` or inline.
    paths: Vec<Segments>,
    /// The path behind each name that a `use` binds.
    bindings: BTreeMap<String, Segments>,
    /// The paths before each `::*`.
    globs: Vec<Segments>,
    /// The names of its own items.
    items: BTreeSet<String>,
    is_folder: bool,
}

/// All modules of a crate.
#[derive(Default)]
struct Crate(BTreeMap<Segments, Module>);

/// For each module, the siblings that it imports from, each with one of those imports in words.
type Graph = BTreeMap<Segments, BTreeMap<Segments, String>>;

impl Crate {
    /// Adds the files in `folder`, which is that of the module `parent`.
    fn add_folder(&mut self, folder: &Path, parent: &[String]) {
        self.0.entry(parent.to_vec()).or_default().is_folder = true;
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap();
            let is_parent = matches!(name, "lib" | "mod");
            let module = if is_parent { parent.to_vec() } else { child(parent, name) };
            if path.is_dir() {
                self.add_folder(&path, &module);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.add_tokens(fs::read_to_string(&path).unwrap().parse().unwrap(), &module);
            }
        }
    }

    /// Tokens, unlike a syntax tree, also show the paths inside macros.
    fn add_tokens(&mut self, stream: TokenStream, name: &[String]) {
        let tokens: Vec<_> = stream.into_iter().collect();
        let mut rest = &tokens[..];
        while let [_, after_first @ ..] = rest {
            let module = self.0.entry(name.to_vec()).or_default();
            rest = match rest {
                [keyword, inner, TokenTree::Group(body), after @ ..] if is(keyword, &["mod"]) => {
                    self.add_tokens(body.stream(), &child(name, &inner.to_string()));
                    after
                }
                [keyword, after @ ..] if is(keyword, &["use"]) => {
                    let (imports, after) = use_tree(after, Vec::new());
                    for (binding, path) in imports {
                        module.paths.push(path.clone());
                        match binding.as_str() {
                            "*" => module.globs.push(path),
                            _ => _ = module.bindings.insert(binding, path),
                        }
                    }
                    after
                }
                [keyword, TokenTree::Ident(item), ..]
                    if is(
                        keyword,
                        &["const", "enum", "fn", "static", "struct", "trait", "type"],
                    ) =>
                {
                    module.items.insert(item.to_string());
                    after_first
                }
                [start, ..] if is(start, &["crate", "super"]) => {
                    let (paths, after) = use_tree(rest, Vec::new());
                    module.paths.extend(paths.into_iter().map(|(_, path)| path));
                    after
                }
                [TokenTree::Group(group), ..] => {
                    self.add_tokens(group.stream(), name);
                    after_first
                }
                _ => after_first,
            };
        }
    }

    /// The module that defines what `path` names in the module `from`, past any re-exports. A path
    /// into another crate stays in `from`.
    fn resolve(&self, from: &[String], path: &[String]) -> Segments {
        let Some((first, rest)) = path.split_first() else { return from.to_vec() };
        let module = &self.0[from];
        match first.as_str() {
            "crate" => self.resolve(&[], rest),
            "super" => self.resolve(&from[..from.len() - 1], rest),
            "self" => self.resolve(from, rest),
            _ if self.0.contains_key(&child(from, first)) => {
                self.resolve(&child(from, first), rest)
            }
            _ => match module.bindings.get(first).filter(|bound| bound[0] != *first) {
                Some(bound) => self.resolve(from, &[bound, rest].concat()),
                // The variants of an enum are not items of any module.
                None => (module.globs.iter().filter(|glob| glob[0] != *first))
                    .filter(|glob| !glob[0].starts_with(char::is_uppercase))
                    .map(|glob| self.resolve(from, glob))
                    .find(|source| self.0[source].items.contains(first))
                    .unwrap_or(from.to_vec()),
            },
        }
    }

    /// An import counts for the two siblings that the importer and the definition lie in.
    fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for (from, module) in &self.0 {
            for path in &module.paths {
                let to = self.resolve(from, path);
                if let Some(depth) = from.iter().zip(&to).position(|(from, to)| from != to) {
                    let import = format!("{} uses {}", from.join("::"), path.join("::"));
                    let edges = graph.entry(from[..=depth].to_vec()).or_default();
                    edges.entry(to[..=depth].to_vec()).or_insert(import);
                }
            }
        }
        graph
    }

    /// The imports around a shortest cycle through each two top-level modules or sibling folders.
    fn cycles(&self) -> BTreeSet<BTreeSet<String>> {
        let graph = self.graph();
        let checked = || graph.keys().filter(|name| name.len() == 1 || self.0[*name].is_folder);
        let pairs = checked().flat_map(|one| checked().map(move |other| (one, other)));
        let cycles = pairs.filter(|(one, other)| one < other).filter_map(|(one, other)| {
            Some([route(&graph, one, other)?, route(&graph, other, one)?].concat())
        });
        cycles.map(BTreeSet::from_iter).collect()
    }
}

/// The imports along a shortest way from one module to another.
fn route(graph: &Graph, from: &Segments, to: &Segments) -> Option<Vec<String>> {
    let (mut queue, mut seen) = (VecDeque::from([(from, Vec::new())]), BTreeSet::from([from]));
    while let Some((module, imports)) = queue.pop_front() {
        if module == to {
            return Some(imports);
        }
        for (next, import) in graph.get(module).into_iter().flatten() {
            if seen.insert(next) {
                queue.push_back((next, [&imports[..], std::slice::from_ref(import)].concat()));
            }
        }
    }
    None
}

/// Reads a path, or a tree of paths in braces, that continues `path`. Returns each whole path with
/// the name that it would bind, and the remaining tokens.
fn use_tree(tokens: &[TokenTree], mut path: Segments) -> (Vec<(String, Segments)>, &[TokenTree]) {
    match tokens {
        [TokenTree::Group(group), after @ ..] if group.delimiter() == Delimiter::Brace => {
            let inner: Vec<_> = group.stream().into_iter().collect();
            let branches = inner.split(|token| is(token, &[","]));
            (branches.flat_map(|branch| use_tree(branch, path.clone()).0).collect(), after)
        }
        [star, after @ ..] if is(star, &["*"]) => (vec![("*".to_owned(), path)], after),
        [TokenTree::Ident(segment), after @ ..] => {
            path.extend((segment != "self" || path.is_empty()).then(|| segment.to_string()));
            match after {
                [one, two, after @ ..] if is(one, &[":"]) && is(two, &[":"]) => {
                    use_tree(after, path)
                }
                [keyword, alias, after @ ..] if is(keyword, &["as"]) => {
                    (vec![(alias.to_string(), path)], after)
                }
                _ => (vec![(path[path.len() - 1].clone(), path)], after),
            }
        }
        // The path goes on with generic arguments or a macro's variable.
        [_, ..] if !path.is_empty() => (vec![(String::new(), path)], tokens),
        _ => (Vec::new(), tokens),
    }
}

fn is(token: &TokenTree, words: &[&str]) -> bool {
    !matches!(token, TokenTree::Group(_)) && words.contains(&token.to_string().as_str())
}

fn child(parent: &[String], name: &str) -> Segments {
    [parent, &[name.to_owned()]].concat()
}

/// The cycles in the crate whose source is in `folder`, each on one line.
fn cycles_in(folder: &Path) -> Vec<String> {
    let mut modules = Crate::default();
    modules.add_folder(folder, &[]);
    assert!(!modules.graph().is_empty(), "no imports were found in {}", folder.display());
    modules.cycles().into_iter().map(|cycle| Vec::from_iter(cycle).join("; ")).collect()
}

fn cycles_among(files: &[(&str, &str)]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    cycles_in(folder.path())
}

#[test]
fn the_source_has_no_import_cycle() {
    let cycles = cycles_in(Path::new("src"));
    assert!(cycles.is_empty(), "these imports form cycles:\n{}", cycles.join("\n"));
}

#[test]
fn a_cycle_is_found_through_an_inline_path_in_a_macro() {
    let cycles = cycles_among(&[
        ("a.rs", "use crate::{b::{self, B}};"),
        ("b/mod.rs", "fn f() { println!(\"{}\", super::c::C); }"),
        ("c.rs", "mod inner { use super::super::a::A as Other; }"),
    ]);
    assert!(cycles[0].contains("b uses super::c::C; c::inner uses"), "{cycles:?}");
    assert_eq!(cycles.len(), 1);
}

#[test]
fn a_cycle_between_folders_is_found_through_the_re_exports_of_their_parent() {
    let cycles = cycles_among(&[
        ("a/mod.rs", "pub use b::B; pub use c::*;"),
        ("a/b/mod.rs", "use super::C; pub struct B;"),
        ("a/c/mod.rs", "use crate::a::B; pub struct C;"),
    ]);
    assert_eq!(cycles, ["a::b uses super::C; a::c uses crate::a::B"]);
}

#[test]
fn comments_strings_and_the_items_of_a_parent_make_no_cycle() {
    let cycles = cycles_among(&[
        ("a/mod.rs", "use b::B; use c::C; use crate::d::D; struct A;"),
        ("a/b/mod.rs", "use super::{A, C};"),
        ("a/c/mod.rs", "use super::A;"),
        ("d.rs", "/// [`crate::a`]\nconst D: &str = \"crate::a\"; // crate::a"),
    ]);
    assert_eq!(cycles, [""; 0]);
}
