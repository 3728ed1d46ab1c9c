//! A file outside the repository may be included, but is never quoted or repaired.

use std::path::Path;

use rustc_hash::FxHashMap;

use crate::project::Workspace;
use crate::source::{SourceFile, Span};
use crate::syntax::{self, SyntaxNode, SyntaxTree};

use super::builder::DiagnosticBuilder;

/// Moves each diagnostic in such a file to where the file is named, and drops all that it quotes.
pub fn conceal<'a>(
    diagnostics: &mut [DiagnosticBuilder],
    syntax: &'a SyntaxTree<'a>,
    workspace: &Workspace<'_>,
) {
    let (sources, files) = (&syntax.sources, workspace.files());
    let has_other_files = sources.files().len() > 1
        || diagnostics.iter().any(|diagnostic| diagnostic.elsewhere.is_some());
    if diagnostics.is_empty() || !has_other_files {
        return;
    }
    let document = sources.files()[0].path();
    let home = files.real_path(&workspace.home(document));
    let mut verdicts = FxHashMap::from_iter([(document.to_owned(), false)]);
    let mut is_outside = |file: &SourceFile| {
        *verdicts
            .entry(file.path().to_owned())
            .or_insert_with(|| !files.real_path(file.path()).starts_with(&home))
    };
    let mut entrances = None;
    for diagnostic in diagnostics {
        let file = sources.file_of(diagnostic.span);
        if is_outside(file) {
            let entrances =
                entrances.get_or_insert_with(|| find_entrances(syntax, &mut is_outside));
            let named = entrances.get(file.path()).copied().unwrap_or_default();
            let line = sources.locate(diagnostic.span).start().line;
            let message = format!("line {line} of a file that is included here has this mistake");
            let help =
                "the file is outside the repository, so it is not quoted; check it by itself";
            *diagnostic = DiagnosticBuilder {
                severity: diagnostic.severity,
                ..diagnostic.rule.at(named, message).help(help)
            };
        } else if diagnostic
            .related
            .as_ref()
            .is_some_and(|(span, _)| is_outside(sources.file_of(*span)))
            || diagnostic.elsewhere.as_ref().is_some_and(|(location, _)| is_outside(&location.file))
        {
            (diagnostic.related, diagnostic.elsewhere, diagnostic.help, diagnostic.fix) =
                (None, None, None, None);
        }
    }
}

/// For each included file, the last path inside the repository on the way to it.
fn find_entrances<'a>(
    syntax: &'a SyntaxTree<'a>,
    is_outside: &mut impl FnMut(&SourceFile) -> bool,
) -> FxHashMap<&'a Path, Span> {
    let (sources, mut entrances, mut last) =
        (&syntax.sources, FxHashMap::default(), Span::default());
    syntax::walk(syntax.blocks, &mut |node| match node {
        SyntaxNode::Directive(directive) if !is_outside(sources.file_of(directive.name.span())) => {
            let Some(call) = directive.call() else { return };
            let path = call
                .option("file")
                .map(|option| option.field.value)
                .or(call.arguments.first().copied());
            last = path.map_or(last, |path| path.span());
        }
        SyntaxNode::Block(block) => {
            _ = entrances.entry(sources.file_of(block.span()).path()).or_insert(last)
        }
        _ => {}
    });
    entrances
}
