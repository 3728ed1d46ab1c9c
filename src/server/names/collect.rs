//! Finds the mentions in a document and in the files that it includes.

use std::path::Path;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::dialect::{Action, Name, Namespace};
use crate::doctree::{Document, TargetKind};
use crate::names::Summary;
use crate::project::{Reader, Workspace};
use crate::source::name::{collapse_space, normalize};
use crate::source::{Passage, Slice, Span, absolute_path, escape};
use crate::syntax::{
    self, Block, BlockKind, Blocks, Call, Content, Destination, Inclusion, Inline, InlineKind,
    Link, Prose, ReferenceKind, SyntaxNode, SyntaxTree, Target,
};

use super::mention::{Mention, NameForm, Usage};

/// Gathers the mentions of one document from its trees.
pub struct MentionCollector<'c, 'a> {
    pub mentions: Vec<Mention>,
    arena: &'a Bump,
    pub document: &'c Document<'a>,
    /// How many mentions there have been of each kind that is paired by order.
    counts: FxHashMap<(Namespace, Usage), usize>,
}

impl<'c, 'a> MentionCollector<'c, 'a> {
    /// The mentions of a document, in the order of their spans.
    pub fn all(
        syntax: &'a SyntaxTree<'a>,
        document: &'c Document<'a>,
        reader: &Reader<'_>,
        workspace: &Workspace,
    ) -> Vec<Mention> {
        let (arena, counts) = (document.context.arena, FxHashMap::default());
        let mut collector = Self { mentions: Vec::new(), arena, document, counts };
        for blocks in [syntax.prolog.blocks, syntax.blocks, syntax.epilog.blocks] {
            collector.walk(blocks);
        }
        if let Some(project) = &reader.project {
            collector.add_shared(&Summary::new(project, syntax, document), project, workspace);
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
                self.note(Usage::Definition, Passage::of_line(self.arena, note.label));
            }
            BlockKind::Substitution(substitution) => {
                let name = self.substitution_name(substitution.name);
                self.add_written(
                    vec![name],
                    Usage::Definition,
                    NameForm::Phrase,
                    substitution.name,
                );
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
        let names = is_target.then(|| Namespace::Target.name(key)).into_iter().collect();
        self.add_written(names, Usage::Definition, NameForm::Title, title.passage);
    }

    fn target(&mut self, target: &Target<'a>, first_line: Slice<'a>) {
        match target.name {
            Some(name) => self.named(Usage::Definition, NameForm::Phrase, name),
            None => self.nth(
                Namespace::AnonymousTarget,
                Usage::Definition,
                Passage::of_line(self.arena, first_line),
            ),
        }
        if let Destination::Alias(_) = target.destination {
            self.alias(target.written);
        }
    }

    fn call(&mut self, call: &Call<'a>) {
        let value = |key| call.option(key).map(|option| option.field.value);
        if let Some(name) = value("name").filter(|name| !name.text.is_empty()) {
            self.named(Usage::Definition, NameForm::Phrase, name);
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
            self.file(&absolute_path(excerpt.path), written.span());
        }
    }

    fn inline(&mut self, prose: &Prose<'a>, inline: &Inline<'a>) {
        let whole = prose.passage.slice(inline.range());
        let within =
            |before: &str, after: &str| whole.slice(before.len()..whole.text.len() - after.len());
        match inline.kind {
            InlineKind::Target(_) => {
                self.named(Usage::Definition, NameForm::Phrase, within("_`", "`"))
            }
            InlineKind::Link(link) => self.link(link, whole),
            InlineKind::FootnoteReference(_) | InlineKind::CitationReference(_) => {
                self.note(Usage::Reference, within("[", "]_"));
            }
            InlineKind::Substitution(_, naming) => {
                let underscores = whole.text.trim_end_matches('_').len()..whole.text.len();
                let written = whole.slice(1..underscores.start - 1);
                let mut names = vec![self.substitution_name(written)];
                match naming {
                    Some(ReferenceKind::Named) => names.push(self.target_name(written)),
                    Some(ReferenceKind::Anonymous) => self.nth(
                        Namespace::AnonymousTarget,
                        Usage::Reference,
                        whole.slice(underscores),
                    ),
                    None => {}
                }
                self.add_written(names, Usage::Reference, NameForm::Phrase, written);
            }
            _ => {}
        }
    }

    fn link(&mut self, link: &Link<'a>, whole: Passage<'a>) {
        match (link.embedded, link.kind) {
            (None, ReferenceKind::Named) => self.alias(whole),
            (None, ReferenceKind::Anonymous) => {
                self.nth(Namespace::AnonymousTarget, Usage::Reference, whole)
            }
            (Some(embedded), naming) => {
                if naming == ReferenceKind::Named && !link.text.is_empty() {
                    self.named(
                        Usage::Definition,
                        NameForm::Phrase,
                        whole.slice(1..1 + link.text.len()),
                    );
                }
                if let Destination::Alias(_) = embedded.destination {
                    let name = embedded.written.slice(0..embedded.written.text.len() - 1);
                    self.named(Usage::Reference, NameForm::Phrase, name);
                }
            }
        }
    }

    /// `name_` or `` `name`_ ``
    fn alias(&mut self, written: Passage<'a>) {
        let written = written.trim_start().trim_end();
        let Some(name) = written.text.strip_suffix('_') else { return };
        match name.strip_prefix('`').and_then(|name| name.strip_suffix('`')) {
            Some(phrase) => {
                self.named(Usage::Reference, NameForm::Phrase, written.slice(1..1 + phrase.len()))
            }
            None => self.named(Usage::Reference, NameForm::Bare, written.slice(0..name.len())),
        }
    }

    /// What is between the brackets of a footnote or a citation.
    fn note(&mut self, usage: Usage, label: Passage<'a>) {
        match label.text {
            "#" => self.nth(Namespace::NumberedFootnote, usage, label),
            "*" => self.nth(Namespace::SymbolFootnote, usage, label),
            text if text.starts_with('#') => self.named(usage, NameForm::Footnote, label.after(1)),
            text if text.bytes().all(|byte| byte.is_ascii_digit()) => {
                self.named(usage, NameForm::Number, label)
            }
            _ => self.named(usage, NameForm::Citation, label),
        }
    }

    fn named(&mut self, usage: Usage, form: NameForm, written: Passage<'a>) {
        self.add_written(vec![self.target_name(written)], usage, form, written);
    }

    fn nth(&mut self, namespace: Namespace, usage: Usage, written: Passage<'a>) {
        let count = self.counts.entry((namespace, usage)).or_default();
        *count += 1;
        let name = namespace.name(&count.to_string());
        self.add_written(vec![name], usage, NameForm::Fixed, written);
    }

    /// Adds a reference to the file at an absolute path.
    pub fn file(&mut self, path: &Path, span: Span) {
        let name = Namespace::File.name(&path.to_string_lossy());
        self.add(vec![name], Usage::Reference, NameForm::Fixed, "", span);
    }

    fn target_name(&self, written: Passage<'a>) -> Name {
        Namespace::Target.name(normalize(self.arena, escape::unescape(self.arena, written.text)))
    }

    /// Case matters only among definitions that differ in nothing else.
    fn substitution_name(&self, written: Passage<'a>) -> Name {
        let name = collapse_space(self.arena, escape::unescape(self.arena, written.text));
        let Document { substitutions, substitution_names, .. } = self.document;
        let alike = || substitution_names.get(normalize(self.arena, name)).copied();
        let exact = if substitutions.contains_key(name) { name } else { alike().unwrap_or(name) };
        Namespace::Substitution.name(exact)
    }

    fn add_written(
        &mut self,
        names: Vec<Name>,
        usage: Usage,
        form: NameForm,
        written: Passage<'a>,
    ) {
        self.add(names, usage, form, collapse_space(self.arena, written.text), written.span());
    }

    pub fn add(&mut self, names: Vec<Name>, usage: Usage, form: NameForm, text: &str, span: Span) {
        let location = self.document.sources.locate(span);
        self.mentions.push(Mention { names, usage, form, text: text.to_owned(), span, location });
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
