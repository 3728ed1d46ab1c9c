//! Reads the comments that are addressed to a tool, such as `.. rstcheck: ignore-roles=a`.

use rustc_hash::FxHashSet;

use crate::source::Lines;
use crate::syntax::{self, Block, BlockKind, SyntaxTree};

/// The names in all of a document's comments like `.. rstcheck: ignore-roles=a,b`.
#[derive(Default)]
pub struct RstcheckIgnores<'a> {
    pub directives: FxHashSet<&'a str>,
    pub roles: FxHashSet<&'a str>,
    pub substitutions: FxHashSet<&'a str>,
    pub languages: FxHashSet<&'a str>,
}

impl<'a> RstcheckIgnores<'a> {
    pub fn of(syntax: &'a SyntaxTree<'a>) -> Self {
        let mut ignored = Self::default();
        if mentions(syntax, "rstcheck:") {
            syntax::walk_blocks(syntax.blocks, |block| {
                if let Some((key, names)) = instruction(block).and_then(|text| text.split_once('='))
                    && let Some(set) = ignored.set(key.trim())
                {
                    set.extend(names.split(',').map(str::trim));
                }
            });
        }
        ignored
    }

    fn set(&mut self, key: &str) -> Option<&mut FxHashSet<&'a str>> {
        match key {
            "ignore-directives" => Some(&mut self.directives),
            "ignore-roles" => Some(&mut self.roles),
            "ignore-substitutions" => Some(&mut self.substitutions),
            "ignore-languages" => Some(&mut self.languages),
            _ => None,
        }
    }
}

/// Whether `word` may be in a comment of the document. In most it is not, and that is all they pay.
pub fn mentions(syntax: &SyntaxTree<'_>, word: &str) -> bool {
    let is_in = |text: &str| memchr::memmem::find(text.as_bytes(), word.as_bytes()).is_some();
    let files = syntax.sources.files();
    // An include may leave out the part of a file that has the comment.
    (syntax.has_comments || files.len() > 1) && files.iter().any(|file| is_in(file.text()))
}

/// The lines of a comment that starts with `prefix`.
pub fn addressed_to<'a>(prefix: &str, block: &Block<'a>) -> Option<Lines<'a>> {
    let BlockKind::Comment(lines) = block.kind else { return None };
    lines.first()?.text.starts_with(prefix).then_some(lines)
}

/// The text after `rstcheck:`, if the block is such a comment.
pub fn instruction<'a>(block: &Block<'a>) -> Option<&'a str> {
    Some(addressed_to("rstcheck:", block)?[0].text["rstcheck:".len()..].trim())
}
