//! What an unknown name was probably meant to be, and the fix that follows from that.

use rustc_hash::FxHashMap;

use crate::diagnostic::{MessageKind, Safety};
use crate::dialect::{Namespace, Provider};
use crate::doctree::{Document, Kind};
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::fix::FixBuilder;
use crate::source::{Span, name, spelling};

/// How many pairs of names are compared for one document. It keeps the time linear where thousands
/// of links are broken; those past it get no suggestion.
const COMPARISONS: usize = 50_000;

/// Suggests known names for the unknown ones of one document.
pub struct Speller<'d, 'a> {
    document: &'d Document<'a>,
    candidates: FxHashMap<Namespace, Vec<Candidate<'a>>>,
    guesses: FxHashMap<(Namespace, &'a str), Option<Guess<'a>>>,
    comparisons: usize,
}

/// A name that exists.
#[derive(Clone)]
struct Candidate<'a> {
    name: &'a str,
    /// Where the document defines it.
    definition: Option<Span>,
}

/// The name that is nearest to an unknown one.
#[derive(Clone)]
struct Guess<'a> {
    meant: Candidate<'a>,
    /// Whether the two differ by no more than a typo.
    is_typo: bool,
    /// Whether no other name comes near.
    is_alone: bool,
}

impl<'d, 'a> Speller<'d, 'a> {
    pub fn new(document: &'d Document<'a>) -> Self {
        let (candidates, guesses) = Default::default();
        Self { document, candidates, guesses, comparisons: 0 }
    }

    /// Adds what is known about a name that is certainly wrong: where it belongs, or what is meant.
    pub fn advise(
        &mut self,
        diagnostic: DiagnosticBuilder,
        kind: MessageKind<'a>,
    ) -> DiagnosticBuilder {
        let is_sphinx = self.document.context.dialect.is_sphinx();
        match (provider(kind), self.guess(kind), kind) {
            (Some(Provider::Extension(module)), ..) if is_sphinx => {
                diagnostic.help(format!("add \"{module}\" to the extensions in conf.py"))
            }
            (Some(_), ..) if !is_sphinx => diagnostic.help(
                "this name needs Sphinx; if Sphinx builds this file, set \"dialect\" to \"sphinx\"",
            ),
            (_, Some((written, guess)), _) => {
                // A name that the document should define may as well be missing as misspelt.
                let is_plain = guess.is_typo && guess.is_alone && guess.meant.definition.is_none();
                let safety =
                    if is_plain && written.len() > 4 { Safety::Safe } else { Safety::Unsafe };
                let mut diagnostic = self.suggest(diagnostic, written, &guess.meant, safety);
                // The link shows its name, so a fix would change the word on the page.
                diagnostic.fix.take_if(|_| guess.meant.definition.is_some() && !guess.is_typo);
                diagnostic
            }
            (.., MessageKind::UnknownOption { known: known @ [_, ..], .. }) => {
                diagnostic.help(format!("its options are {}", known.join(", ")))
            }
            (.., MessageKind::UnknownDirective(_) | MessageKind::UnknownRole(_)) => {
                diagnostic.help("if the project adds it, list it under [names] in the settings")
            }
            _ => diagnostic,
        }
    }

    /// The diagnostic for a name that may exist unseen, if it looks like a typo all the same.
    pub fn near_miss(
        &mut self,
        kind: MessageKind<'a>,
        diagnostic: impl FnOnce() -> DiagnosticBuilder,
    ) -> Option<DiagnosticBuilder> {
        let (written, guess) = self.guess(kind)?;
        (guess.is_typo && provider(kind).is_none())
            .then(|| self.suggest(diagnostic(), written, &guess.meant, Safety::Unsafe))
    }

    /// The unknown name of a message that is about one, and the known one that is nearest.
    fn guess(&mut self, kind: MessageKind<'a>) -> Option<(&'a str, Guess<'a>)> {
        let (namespace, written) = match kind {
            MessageKind::UnknownDirective(name) => (Namespace::Directive, name),
            MessageKind::UnknownRole(name) => (Namespace::Role, name),
            MessageKind::UnknownTarget(name) => (Namespace::Target, name),
            MessageKind::UnknownFootnote(name) | MessageKind::UnknownCitation(name) => {
                (Namespace::Footnote, name)
            }
            MessageKind::UndefinedSubstitution(name) => (Namespace::Substitution, name),
            MessageKind::UnknownOption { option, known, .. } => {
                let known: Vec<_> = known.iter().map(|&name| Candidate::built_in(name)).collect();
                return Some((option, nearest(option, &known)?));
            }
            _ => return None,
        };
        if !self.guesses.contains_key(&(namespace, written)) && self.comparisons < COMPARISONS {
            let candidates = self
                .candidates
                .entry(namespace)
                .or_insert_with(|| names_in(namespace, self.document));
            self.comparisons += candidates.len();
            self.guesses.insert((namespace, written), nearest(written, candidates));
        }
        Some((written, self.guesses.get(&(namespace, written))?.clone()?))
    }

    fn suggest(
        &self,
        diagnostic: DiagnosticBuilder,
        written: &str,
        meant: &Candidate<'_>,
        safety: Safety,
    ) -> DiagnosticBuilder {
        let definition =
            meant.definition.filter(|&span| !self.document.is_in_prolog_or_epilog(span));
        // A definition starts with its name, and a link ends with it.
        let spelt =
            definition.and_then(|span| self.find(meant.name, span, |text, name| text.find(name)));
        let name = spelt.as_ref().map_or(meant.name, |(_, text)| text);
        let mut diagnostic = diagnostic.help(format!("did you mean \"{name}\"?"));
        if let Some(span) = spelt.as_ref().map(|(span, _)| *span).or(definition) {
            diagnostic = diagnostic.related(span, "defined here");
        }
        let Some((place, _)) = self.find(written, diagnostic.span, |text, name| text.rfind(name))
        else {
            return diagnostic;
        };
        let is_bare_link =
            (place.start, place.end + 1) == (diagnostic.span.start, diagnostic.span.end);
        let text = if is_bare_link && !name::is_simple_name(name) {
            format!("`{name}`")
        } else {
            name.to_owned()
        };
        diagnostic.fix(FixBuilder::writing(safety, name).replace(place, text))
    }

    /// Where `name` stands within `span`, in whatever case, and how it is spelt there.
    fn find(
        &self,
        name: &str,
        span: Span,
        pick: fn(&str, &str) -> Option<usize>,
    ) -> Option<(Span, String)> {
        let location = self.document.sources.locate(span);
        let text = location.file.text().get(location.range.clone())?;
        let start = pick(&text.to_ascii_lowercase(), &name.to_ascii_lowercase())?;
        let place = Span::new(span.start + start as u32, span.start + (start + name.len()) as u32);
        // After a tab or a line break, positions and bytes part ways.
        let is_exact = !text[..start].contains(['\t', '\n']);
        is_exact.then(|| (place, text[start..start + name.len()].to_owned()))
    }
}

impl<'a> Candidate<'a> {
    fn built_in(name: &'a str) -> Self {
        Self { name, definition: None }
    }

    fn defined(name: &'a str, span: Span) -> Self {
        Self { name, definition: Some(span) }
    }
}

/// The names that a document has in one of its own namespaces.
fn names_in<'a>(namespace: Namespace, document: &Document<'a>) -> Vec<Candidate<'a>> {
    let (dialect, tree) = (document.context.dialect, &document.tree);
    let built_in = |names: &'a [String]| names.iter().map(|name| Candidate::built_in(name));
    let mut names: Vec<_> = match namespace {
        Namespace::Directive => return built_in(dialect.directive_names()).collect(),
        Namespace::Role => {
            let mut names: Vec<_> =
                document.roles.iter().copied().map(Candidate::built_in).collect();
            names.extend(built_in(dialect.role_names()));
            return names;
        }
        Namespace::Target | Namespace::Footnote => {
            let is_note = |node| matches!(tree.kind(node), Kind::Footnote | Kind::Citation);
            let names = document.names.by_name.iter().filter(|(name, entry)| {
                let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
                !is_number
                    && entry
                        .node
                        .is_some_and(|node| is_note(node) == (namespace == Namespace::Footnote))
            });
            names.map(|(&name, entry)| Candidate::defined(name, entry.span)).collect()
        }
        _ => {
            let own = document.substitutions.iter();
            own.map(|(&name, &node)| Candidate::defined(name, tree.span(node)))
                .chain(dialect.supplied_substitutions().map(Candidate::built_in))
                .collect()
        }
    };
    // Of two that are equally near, the first in the document wins.
    names.sort_by_key(|candidate| candidate.definition.map(|span| span.start));
    names
}

fn nearest<'a>(written: &str, candidates: &[Candidate<'a>]) -> Option<Guess<'a>> {
    let names = || candidates.iter().map(|candidate| candidate.name);
    let name = spelling::nearest(written, names()).filter(|&name| name != written)?;
    Some(Guess {
        meant: candidates.iter().find(|candidate| candidate.name == name)?.clone(),
        is_typo: is_typo(&written.to_lowercase(), &name.to_lowercase()),
        is_alone: spelling::nearest(written, names().filter(|&other| other != name)).is_none(),
    })
}

/// Whether `written` is too close to `known` to be a name of its own. The shorter a name, the
/// likelier it is that another lies one letter away; and numbers and domains differ on purpose.
fn is_typo(written: &str, known: &str) -> bool {
    let sorted = |name: &str| {
        let mut letters: Vec<_> = name.chars().collect();
        letters.sort_unstable();
        letters
    };
    let digits = |name: &str| name.matches(|c: char| c.is_ascii_digit()).collect::<String>();
    let domain = |name: &str| name.split_once(':').map(|(domain, _)| sorted(domain));
    let distance = strsim::osa_distance(written, known);
    let is_swap = sorted(written) == sorted(known);
    let is_close = match known.chars().count() {
        0..=2 => false,
        3 => distance == 1 && is_swap,
        4 => distance == 1 && (is_swap || written.len() != known.len()),
        5..=10 => distance == 1,
        11..=17 => (1..=2).contains(&distance),
        _ => (1..=3).contains(&distance),
    };
    is_close && digits(written) == digits(known) && domain(written) == domain(known)
}

fn provider(kind: MessageKind<'_>) -> Option<Provider> {
    match kind {
        MessageKind::UnknownDirective(name) => Provider::of_directive(&name.to_lowercase()),
        MessageKind::UnknownRole(name) => Provider::of_role(&name.to_lowercase()),
        _ => None,
    }
}
