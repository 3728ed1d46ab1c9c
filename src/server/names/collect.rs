//! Finds the mentions in a document and in the files that it includes.

use std::path::PathBuf;
use std::sync::Arc;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::dialect::Action;
use crate::doctree::{Document, TargetKind};
use crate::project::{Manual, Record, Workspace};
use crate::source::name::{collapse_space, normalize};
use crate::source::{Passage, Slice, Span, absolute_path, escape};
use crate::syntax::{
    self, Block, BlockKind, Blocks, Call, Content, Destination, Inclusion, Inline, InlineKind,
    Link, Prose, ReferenceKind, SyntaxNode, SyntaxTree, Target,
};

use super::mention::{Form, Mention, Name, Part, Series};

pub struct Collector<'c, 'a> {
    pub mentions: Vec<Mention>,
    arena: &'a Bump,
    pub document: &'c Document<'a>,
    counts: FxHashMap<(Series, Part), usize>,
}

impl<'c, 'a> Collector<'c, 'a> {
    /// In the order of their spans.
    pub fn all(
        syntax: &'a SyntaxTree<'a>,
        document: &'c Document<'a>,
        manual: Option<&Arc<Manual>>,
        workspace: &Workspace<'_>,
    ) -> Vec<Mention> {
        let (arena, counts) = (document.context.arena, FxHashMap::default());
        let mut collector = Self { mentions: Vec::new(), arena, document, counts };
        for blocks in [syntax.prolog.blocks, syntax.blocks, syntax.epilog.blocks] {
            collector.walk(blocks);
        }
        if let Some(manual) = manual {
            collector.add_shared(&Record::new(manual, syntax, document), manual, workspace);
        }
        collector.mentions.sort_by_key(|mention| mention.span.start);
        collector.mentions
    }

    fn walk(&mut self, blocks: Blocks<'a>) {
        syntax::walk(blocks, &mut |node| match node {
            SyntaxNode::Block(block) => self.block(block),
            SyntaxNode::Directive(directive) => {
                directive.call().into_iter().for_each(|call| self.call(call));
                self.walk(directive.guess);
            }
            SyntaxNode::Prose(prose) => prose.inlines.iter().for_each(|it| self.inline(prose, it)),
            SyntaxNode::Siblings(_) => {}
        });
    }

    fn block(&mut self, block: &Block<'a>) {
        match block.kind {
            BlockKind::Heading(heading) => self.title(&heading.title),
            BlockKind::Target(target) => self.target(target, block.lines[0]),
            BlockKind::Footnote(note) | BlockKind::Citation(note) => {
                self.note(Part::Definition, Passage::of_line(self.arena, note.label));
            }
            BlockKind::Substitution(substitution) => {
                let name = self.substitution_name(substitution.name);
                self.add_written(vec![name], Part::Definition, Form::Phrase, substitution.name);
            }
            _ => {}
        }
    }

    /// A title is a target only while nothing else has its name.
    fn title(&mut self, title: &Prose<'a>) {
        let shown: String = title.inlines.iter().map(|inline| shown(title, inline)).collect();
        let key = normalize(self.arena, escape::resolve(self.arena, &shown));
        let is_target = (self.document.names.by_name.get(key))
            .is_some_and(|name| name.kind == TargetKind::Implicit && name.node.is_some());
        let names = is_target.then(|| Name::Target(key.to_owned())).into_iter().collect();
        self.add_written(names, Part::Definition, Form::Title, title.passage);
    }

    fn target(&mut self, target: &Target<'a>, first_line: Slice<'a>) {
        match target.name {
            Some(name) => self.named(Part::Definition, Form::Phrase, name),
            None => {
                self.nth(Series::Links, Part::Definition, Passage::of_line(self.arena, first_line))
            }
        }
        if let Destination::Alias(_) = target.destination {
            self.alias(target.written);
        }
    }

    fn call(&mut self, call: &Call<'a>) {
        let value = |key| call.option(key).map(|option| option.field.value);
        if let Some(name) = value("name").filter(|name| !name.text.is_empty()) {
            self.named(Part::Definition, Form::Phrase, name);
        }
        if let Some(target) = value("target")
            && matches!(call.signature.action, Action::Image | Action::Figure)
            && let Destination::Alias(_) = syntax::destination(self.arena, target.text)
        {
            self.alias(target);
        }
        if let Content::Included(Inclusion { excerpt: Some(excerpt), .. }) | Content::File(excerpt) =
            call.content
            && let Some(written) = value("file").or(call.arguments.first().copied())
        {
            self.file(absolute_path(excerpt.path), written.span());
        }
    }

    fn inline(&mut self, prose: &Prose<'a>, inline: &Inline<'a>) {
        let whole = prose.passage.slice(inline.range());
        let within =
            |before: &str, after: &str| whole.slice(before.len()..whole.text.len() - after.len());
        match inline.kind {
            InlineKind::Target(_) => self.named(Part::Definition, Form::Phrase, within("_`", "`")),
            InlineKind::Link(link) => self.link(link, whole),
            InlineKind::FootnoteReference(_) | InlineKind::CitationReference(_) => {
                self.note(Part::Use, within("[", "]_"));
            }
            InlineKind::Substitution(_, naming) => {
                let underscores = whole.text.trim_end_matches('_').len()..whole.text.len();
                let written = whole.slice(1..underscores.start - 1);
                let mut names = vec![self.substitution_name(written)];
                match naming {
                    Some(ReferenceKind::Named) => names.push(self.target_name(written)),
                    Some(ReferenceKind::Anonymous) => {
                        self.nth(Series::Links, Part::Use, whole.slice(underscores))
                    }
                    None => {}
                }
                self.add_written(names, Part::Use, Form::Phrase, written);
            }
            _ => {}
        }
    }

    fn link(&mut self, link: &Link<'a>, whole: Passage<'a>) {
        match (link.embedded, link.kind) {
            (None, ReferenceKind::Named) => self.alias(whole),
            (None, ReferenceKind::Anonymous) => self.nth(Series::Links, Part::Use, whole),
            (Some(embedded), naming) => {
                if naming == ReferenceKind::Named && !link.text.is_empty() {
                    self.named(Part::Definition, Form::Phrase, whole.slice(1..1 + link.text.len()));
                }
                if let Destination::Alias(_) = embedded.destination {
                    let name = embedded.written.slice(0..embedded.written.text.len() - 1);
                    self.named(Part::Use, Form::Phrase, name);
                }
            }
        }
    }

    /// `name_` or `` `name`_ ``
    fn alias(&mut self, written: Passage<'a>) {
        let written = written.trim_start().trim_end();
        let Some(name) = written.text.strip_suffix('_') else { return };
        match name.strip_prefix('`').and_then(|name| name.strip_suffix('`')) {
            Some(phrase) => self.named(Part::Use, Form::Phrase, written.slice(1..1 + phrase.len())),
            None => self.named(Part::Use, Form::Bare, written.slice(0..name.len())),
        }
    }

    /// What is between the brackets of a footnote or a citation.
    fn note(&mut self, part: Part, label: Passage<'a>) {
        match label.text {
            "#" => self.nth(Series::Numbers, part, label),
            "*" => self.nth(Series::Symbols, part, label),
            text if text.starts_with('#') => self.named(part, Form::Footnote, label.after(1)),
            text if text.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.named(part, Form::Number, label)
            }
            _ => self.named(part, Form::Citation, label),
        }
    }

    fn named(&mut self, part: Part, form: Form, written: Passage<'a>) {
        self.add_written(vec![self.target_name(written)], part, form, written);
    }

    fn nth(&mut self, series: Series, part: Part, written: Passage<'a>) {
        let count = self.counts.entry((series, part)).or_default();
        *count += 1;
        let name = Name::Nth(series, *count);
        self.add_written(vec![name], part, Form::Fixed, written);
    }

    pub fn file(&mut self, path: PathBuf, span: Span) {
        self.add(vec![Name::File(path)], Part::Use, Form::Fixed, "", span);
    }

    fn target_name(&self, written: Passage<'a>) -> Name {
        Name::Target(normalize(self.arena, escape::unescape(self.arena, written.text)).to_owned())
    }

    /// Case matters only among definitions that differ in nothing else.
    fn substitution_name(&self, written: Passage<'a>) -> Name {
        let name = collapse_space(self.arena, escape::unescape(self.arena, written.text));
        let Document { substitutions, substitution_names, .. } = self.document;
        let alike = || substitution_names.get(normalize(self.arena, name)).copied();
        let exact = if substitutions.contains_key(name) { name } else { alike().unwrap_or(name) };
        Name::Substitution(exact.to_owned())
    }

    fn add_written(&mut self, names: Vec<Name>, part: Part, form: Form, written: Passage<'a>) {
        self.add(names, part, form, collapse_space(self.arena, written.text), written.span());
    }

    pub fn add(&mut self, names: Vec<Name>, part: Part, form: Form, text: &str, span: Span) {
        let location = self.document.sources.locate(span);
        self.mentions.push(Mention { names, part, form, text: text.to_owned(), span, location });
    }
}

/// The marked text that an inline adds to the name of a title.
fn shown<'a>(prose: &Prose<'a>, inline: &Inline<'a>) -> &'a str {
    match inline.kind {
        InlineKind::Text(text)
        | InlineKind::Emphasis(text)
        | InlineKind::Strong(text)
        | InlineKind::Literal(text)
        | InlineKind::Target(text)
        | InlineKind::Substitution(text, _) => text,
        InlineKind::Interpreted(interpreted) => interpreted.text,
        InlineKind::Link(link) => link.text,
        _ => prose.written(inline),
    }
}
