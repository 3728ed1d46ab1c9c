//! A file outside the repository may be included, but is never quoted or fixed.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use crate::project::Workspace;
use crate::source::{SourceFile, SourceMap, Span};
use crate::syntax::{self, SyntaxNode, SyntaxTree};

use super::builder::DiagnosticBuilder;

/// For each file of a document, the path in the directive that first brings it in.
pub struct IncludeSites(FxHashMap<PathBuf, Span>);

impl IncludeSites {
    pub fn new<'a>(syntax: &'a SyntaxTree<'a>) -> Self {
        let (sources, mut sites, mut last) =
            (&syntax.sources, FxHashMap::default(), Span::default());
        let blocks = if sources.files().len() > 1 { syntax.blocks } else { &[] };
        syntax::walk(blocks, &mut |node| match node {
            SyntaxNode::Directive(directive) if let Some(call) = directive.call() => {
                let option = call.option("file").map(|option| option.field.value);
                last = option.or(call.arguments.first().copied()).map_or(last, |path| path.span());
            }
            SyntaxNode::Block(block)
                if let file = sources.file_of(block.span())
                    && !std::sync::Arc::ptr_eq(file, sources.own_file()) =>
            {
                sites.entry(file.path().to_owned()).or_insert(last);
            }
            _ => {}
        });
        Self(sites)
    }

    /// Moves each diagnostic in an outside file to where that is named, and drops all that it
    /// quotes.
    pub fn conceal_outside_files(
        &self,
        diagnostics: &mut [DiagnosticBuilder],
        sources: &SourceMap,
        workspace: &Workspace,
    ) {
        let document = sources.own_file().path();
        let is_outside = |file: &SourceFile| {
            file.path().as_os_str() != document && !workspace.is_in_home_of(document, file.path())
        };
        for diagnostic in diagnostics {
            let mut site = diagnostic.span;
            // A file is named in one that was entered before it, so this ends in the document.
            while let file = sources.file_of(site)
                && is_outside(file)
            {
                site = self.0.get(file.path()).copied().unwrap_or_default();
            }
            if site != diagnostic.span {
                let line = sources.locate(diagnostic.span).start().line;
                let message =
                    format!("line {line} of a file that is included here has this mistake");
                let help =
                    "the file is outside the repository, so it is not quoted; check it by itself";
                let severity = diagnostic.severity;
                *diagnostic =
                    DiagnosticBuilder { severity, ..diagnostic.rule.at(site, message).help(help) };
            } else if diagnostic
                .related
                .as_ref()
                .is_some_and(|(span, _)| is_outside(sources.file_of(*span)))
                || diagnostic
                    .elsewhere
                    .as_ref()
                    .is_some_and(|(location, _)| is_outside(&location.file))
            {
                (diagnostic.related, diagnostic.elsewhere, diagnostic.help, diagnostic.fix) =
                    Default::default();
            }
        }
    }
}
