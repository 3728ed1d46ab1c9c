//! The text, help and related place of each system message.

use std::fmt;

use crate::source::{Span, limits};

use super::{Construct, Delimiter, Limit, MessageKind, TableError, TitleError, TransitionError};

impl fmt::Display for MessageKind<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unclosed(delimiter) => {
                write!(f, "this {} is never closed, so its mark is printed", delimiter.noun())
            }
            Self::TwoRoles => write!(f, "this text has a role both before and after it"),
            Self::RoleOnLink => write!(f, "this text has both a role and a link's underscore"),
            Self::UnknownRole(name) => write!(f, "no role is named \"{name}\""),
            Self::UnimplementedRole(name) => {
                write!(f, "docutils reserves the role \"{name}\" but does not implement it")
            }
            Self::RawRoleWithoutFormat => write!(f, "this raw role has no output format"),
            Self::InvalidRoleText { expected } => write!(f, "this role takes {expected}"),
            Self::UnexpectedIndentation => {
                write!(f, "this line is indented further than the one above, so it is split off")
            }
            Self::MissingBlankLine(construct) => {
                write!(
                    f,
                    "this line is cut off from the {} above, with no blank line between",
                    construct.noun()
                )
            }
            Self::MissingLiteralBlock => {
                write!(f, "\"::\" announces code, but nothing indented follows")
            }
            Self::InconsistentQuoting => {
                write!(
                    f,
                    "the unindented code after \"::\" ends here, as this line starts with another mark"
                )
            }
            Self::LiteralBlockAsDefinition => write!(
                f,
                "with no blank line after \"::\", this is shown as a definition and not as code"
            ),
            Self::ListStart(label) => write!(f, "this list starts at \"{label}\""),
            Self::MalformedTable(error) => f.write_str(error.sentence()),
            Self::MalformedTarget => {
                write!(f, "this target has no colon after its name, so it is a comment")
            }
            Self::EmptyFootnote => write!(f, "this footnote or citation has no text"),
            Self::ShortUnderline => write!(f, "the underline is shorter than its title"),
            Self::ShortOverline => {
                write!(f, "the overline and underline are shorter than their title")
            }
            Self::AdornmentAsText => write!(
                f,
                "this line is too short to be an underline or a horizontal rule, so it is printed as text"
            ),
            Self::MalformedTitle(error) => f.write_str(error.sentence()),
            Self::MisplacedTitle => write!(
                f,
                "a title cannot be inside a list, a quotation or a directive, so it is left out"
            ),
            Self::MisplacedAdornment => {
                write!(
                    f,
                    "a title or a horizontal rule cannot be inside another block, so it is left out"
                )
            }
            Self::SkippedTitleLevel { from, to } => {
                write!(f, "this title goes from level {from} straight to level {to}")
            }
            Self::UnreachableTitleLevel => {
                write!(f, "this title's level lies outside the directive that holds it")
            }
            Self::MisplacedTransition(error) => f.write_str(error.sentence()),
            Self::UnknownDirective(name) => {
                write!(f, "no directive is named \"{name}\", so the page leaves this block out")
            }
            Self::MissingArgument { directive, required } => {
                write!(
                    f,
                    "\"{directive}\" needs {}, so the page leaves it out",
                    counted(required, "argument")
                )
            }
            Self::ExtraArgument { directive, allowed } => {
                write!(
                    f,
                    "\"{directive}\" takes at most {}, so the page leaves it out",
                    counted(allowed, "argument")
                )
            }
            Self::InvalidArgument { expected } => write!(f, "this argument must be {expected}"),
            Self::MalformedOptions => {
                write!(
                    f,
                    "this line is not an option but stands among them, so the directive is left out"
                )
            }
            Self::UnknownOption { directive, option, .. } => {
                write!(f, "\"{directive}\" has no option \"{option}\"")
            }
            Self::DuplicateOption { option, .. } => {
                write!(f, "the option \"{option}\" is given twice, so the directive is left out")
            }
            Self::InvalidOption { option, expected } => {
                write!(f, "the option \"{option}\" takes {expected}")
            }
            Self::ConflictingOptions { reason } => f.write_str(reason),
            Self::MissingContent { directive, .. } => write!(f, "\"{directive}\" has no content"),
            Self::UnexpectedContent { directive } => write!(f, "\"{directive}\" takes no content"),
            Self::InvalidContent { directive, expected } => {
                write!(f, "the content of \"{directive}\" must be {expected}")
            }
            Self::MisplacedDirective { directive, place } => {
                write!(f, "\"{directive}\" can only be used {place}")
            }
            Self::Disabled { setting } => {
                write!(f, "this is switched off by the setting \"{setting}\"")
            }
            Self::UnreadableFile { path, cause, .. } => {
                write!(f, "cannot read \"{path}\": {cause}")
            }
            Self::RemoteContent(_) => write!(f, "content from the network is not checked"),
            Self::MissingIncludeText { path, .. } => write!(f, "this text is not in \"{path}\""),
            Self::CircularInclude { path, .. } => write!(f, "\"{path}\" ends up including itself"),
            Self::MalformedCsv { reason } => f.write_str(reason),
            Self::TableShape { reason } | Self::InvalidStructure { reason } => f.write_str(reason),
            Self::EmptyMeta => write!(f, "this meta field has no value, so it is dropped"),
            Self::DanglingClass => write!(f, "no block follows that this class could apply to"),
            Self::TestDirective => {
                write!(f, "this directive is for testing docutils, and shows nothing")
            }
            Self::MalformedSubstitution => write!(
                f,
                "this substitution's name is not closed by a bar and a space, so it is a comment"
            ),
            Self::EmptySubstitution(name) => {
                write!(f, "the definition of \"|{name}|\" gives no text or image")
            }
            Self::BrokenSubstitution(name) => {
                write!(f, "the definition of \"|{name}|\" has broken markup")
            }
            Self::ForbiddenInSubstitution { what } => {
                write!(f, "a substitution cannot hold {what}")
            }
            Self::DuplicateSubstitution { name, .. } => write!(f, "\"|{name}|\" is defined twice"),
            Self::UndefinedSubstitution(name) => {
                write!(f, "no substitution is named \"{name}\", so it is printed with its bars")
            }
            Self::CircularSubstitution(name) => write!(f, "\"|{name}|\" expands to itself"),
            Self::DuplicateTarget { name, .. } => write!(f, "two targets are named \"{name}\""),
            Self::DuplicateImplicitTarget { name, .. } => {
                write!(f, "the name \"{name}\" is already taken, so no link can use it to get here")
            }
            Self::ShadowedImplicitTarget { name, .. } => {
                write!(f, "this target takes the name \"{name}\" from a title or a link")
            }
            Self::RepeatedTarget { name, .. } => {
                write!(f, "\"{name}\" already leads to the same place")
            }
            Self::UnknownTarget(name) => {
                write!(f, "no target is named \"{name}\", so the link leads nowhere")
            }
            Self::AmbiguousTarget(name) => {
                write!(f, "more than one target is named \"{name}\", so the link leads to none")
            }
            Self::CircularTarget(name) => write!(f, "\"{name}\" leads back to this target"),
            Self::AnonymousMismatch { references, targets } => {
                write!(
                    f,
                    "the document has {} but {}",
                    counted(references, "anonymous link"),
                    counted(targets, "anonymous target")
                )
            }
            Self::UnknownFootnote(label) => write!(f, "no footnote is labelled \"{label}\""),
            Self::TooFewFootnotes { available } => write!(
                f,
                "no footnote is left for this reference: the document has {available} of its kind"
            ),
            Self::UnknownCitation(label) => write!(f, "no citation is labelled \"{label}\""),
            Self::UnusedTarget(name) => write!(f, "nothing links to \"{name}\""),
            Self::InvalidDocinfo { field, expected } => {
                write!(f, "the field \"{field}\" at the top of a document must {expected}")
            }
            Self::InvalidPepHeader { reason, .. } => f.write_str(reason),
            Self::NoSmartQuotes { language } => {
                write!(f, "no quotation marks are known for the language \"{language}\"")
            }
            Self::LimitExceeded(limit) => limit.fmt(f),
        }
    }
}

impl MessageKind<'_> {
    /// What to do about it, where the message leaves that open.
    pub fn help(self) -> Option<&'static str> {
        Some(match self {
            Self::Unclosed(_) => {
                "close it, with no space before the closing mark and no letter after it, or escape it with a backslash"
            }
            Self::TwoRoles => "remove one of the roles",
            Self::RoleOnLink => "remove the role or the underscore",
            Self::RawRoleWithoutFormat => {
                "define a role of your own: \".. role:: html(raw)\" with \":format: html\""
            }
            Self::UnexpectedIndentation => {
                "line it up with the text above, or put a blank line before it"
            }
            Self::MissingBlankLine(_) => {
                "put a blank line before this line, or indent it if it belongs to the block above"
            }
            Self::MissingLiteralBlock => "indent the block, or end the paragraph with one colon",
            Self::InconsistentQuoting => {
                "indent the whole block, or put a blank line before this line"
            }
            Self::LiteralBlockAsDefinition => "put a blank line after \"::\"",
            Self::MalformedTarget => "write \".. _name:\", with a space before any address",
            Self::ShortUnderline | Self::ShortOverline | Self::AdornmentAsText => {
                "make it at least as long as the title"
            }
            Self::MisplacedTitle | Self::MisplacedAdornment => {
                "move it to the left margin, or use \".. rubric::\" for a heading"
            }
            Self::SkippedTitleLevel { .. } => {
                "underline it like the other titles of the level that it should have"
            }
            Self::ExtraArgument { .. } | Self::MalformedOptions => {
                "put a blank line before the content"
            }
            Self::MissingContent { .. } => {
                "indent the content under the directive, after a blank line"
            }
            Self::UnexpectedContent { .. } => {
                "remove the indentation, or the blank line if these are options"
            }
            Self::EmptySubstitution(_) => {
                "follow the name with a directive, such as \"replace::\" or \"image::\""
            }
            Self::DuplicateTarget { .. } => "rename one of them",
            Self::AmbiguousTarget(_) => {
                "put a label with a name of its own before the one that is meant"
            }
            Self::AnonymousMismatch { .. } => {
                "each link that ends in \"__\" needs one \"__ address\" line, in the same order"
            }
            Self::UnimplementedRole(_) => "use another role, or plain text",
            Self::ListStart(_) => "start at 1, or put a backslash before this if it is no list",
            Self::MalformedTable(_) => {
                "line each cell up with the borders, or use \".. list-table::\", which needs none"
            }
            Self::EmptyFootnote => "write its text after the brackets, or remove it",
            Self::MalformedTitle(_) => {
                "draw the same line above and below the title, or only below"
            }
            Self::UnreachableTitleLevel => {
                "move it out of the directive, or give it a deeper level"
            }
            Self::MisplacedTransition(_) => {
                "remove it, or if it is an underline, the blank line above it"
            }
            Self::MissingArgument { .. } => {
                "write what it needs after the \"::\", on the same line"
            }
            Self::DuplicateOption { .. } | Self::RepeatedTarget { .. } => "remove one of the two",
            Self::MisplacedDirective { .. } => "move it there, or use another directive",
            Self::Disabled { .. } => "remove it, or change that setting under [docutils]",
            Self::UnreadableFile { .. } => "correct the path, which starts at the page's folder",
            Self::RemoteContent(_) => "keep a copy in the project, and name it with \":file:\"",
            Self::MissingIncludeText { .. } => "copy the text from the file, just as it is there",
            Self::CircularInclude { .. } => "remove this include, or the one that leads back here",
            Self::EmptyMeta => "write a value after its name, or remove it",
            Self::DanglingClass => "put it before the block that it is for",
            Self::TestDirective => "remove it",
            Self::MalformedSubstitution => "write \".. |name| replace:: text\"",
            Self::BrokenSubstitution(_) => "correct the markup in it first",
            Self::DuplicateSubstitution { .. } => "rename or remove one of the two",
            Self::UndefinedSubstitution(_) => {
                "define it with \".. |name| replace:: text\", or write \\| for a plain bar"
            }
            Self::CircularSubstitution(_) => "write the text out in one of the definitions",
            Self::DuplicateImplicitTarget { .. } | Self::ShadowedImplicitTarget { .. } => {
                "if something is to link here, put a label with a name of its own before it"
            }
            Self::UnknownTarget(_) => {
                "define it with \".. _name: address\", or write \\_ if this is no link"
            }
            Self::CircularTarget(_) => "give one of the targets an address",
            Self::UnknownFootnote(_) | Self::TooFewFootnotes { .. } | Self::UnknownCitation(_) => {
                "add it as \".. [label] text\", with the label that is written here"
            }
            Self::UnusedTarget(_) => "link to it, or remove it",
            Self::NoSmartQuotes { .. } => "use another language tag, or switch smart quotes off",
            // The others say what is expected.
            _ => return None,
        })
    }

    /// The other place that is involved, and a label for it.
    pub fn related(self) -> Option<(Span, &'static str)> {
        match self {
            Self::DuplicateOption { first, .. } => Some((first, "first given here")),
            Self::DuplicateSubstitution { first, .. }
            | Self::DuplicateTarget { first, .. }
            | Self::DuplicateImplicitTarget { first, .. }
            | Self::ShadowedImplicitTarget { first, .. }
            | Self::RepeatedTarget { first, .. } => Some((first, "first defined here")),
            _ => None,
        }
    }
}

/// A count with its noun, such as `1 file` or `2 files`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Delimiter {
    fn noun(self) -> &'static str {
        match self {
            Self::Emphasis => "emphasis",
            Self::Strong => "bold text",
            Self::Literal => "literal",
            Self::Backtick => "backtick",
            Self::Target => "inline target",
            Self::Substitution => "substitution",
        }
    }
}

impl Construct {
    fn noun(self) -> &'static str {
        match self {
            Self::BlockQuote | Self::DefinitionList => "indented text",
            Self::BulletList => "bullet list",
            Self::EnumeratedList => "numbered list",
            Self::ExplicitMarkup => "directive, target or comment",
            Self::FieldList => "field list",
            Self::LineBlock => "line block",
            Self::LiteralBlock => "code",
            Self::OptionList => "option list",
            Self::PepHeader => "PEP header",
            Self::Table => "table",
        }
    }
}

impl TableError {
    fn sentence(self) -> &'static str {
        match self {
            Self::NoBottomBorder => "this table has no bottom border with a blank line after it",
            Self::RaggedEdge => "this line does not end at the table's right border",
            Self::BorderLength => "this border is not as long as the table's top border",
            Self::SecondHeaderRule => "a table can have only one rule of \"=\" under its header",
            Self::OpenCell => "this cell's borders do not line up",
            Self::MisalignedSpan => "this rule does not line up with the table's columns",
            Self::TextInMargin => "this text is in the gap between two columns",
        }
    }
}

impl TitleError {
    fn sentence(self) -> &'static str {
        match self {
            Self::NoText => "there is no title between these two lines",
            Self::NoUnderline => "this overline has no underline to match it",
            Self::UnequalLines => "this underline differs from the title's overline",
        }
    }
}

impl TransitionError {
    fn sentence(self) -> &'static str {
        match self {
            Self::AtStart => "a document or a section cannot start with a horizontal rule",
            Self::AtEnd => "a document cannot end with a horizontal rule",
            Self::Doubled => "there is nothing between this horizontal rule and the one before",
            Self::Nested => "a horizontal rule cannot be inside another block",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::LineLength(limit) | Self::IncludedLineLength(limit) => {
                write!(
                    f,
                    "this line is longer than {limit} characters, so docutils does not read its file"
                )
            }
            Self::SubstitutionLength(limit) => {
                write!(f, "this substitution expands to more than {limit} characters")
            }
            Self::Expansion => {
                write!(f, "substitutions expand to more than {} nodes", limits::SUBSTITUTED_NODES)
            }
            Self::Contents => {
                write!(f, "the tables of contents copy more than {} nodes", limits::OUTLINE_NODES)
            }
            Self::SectionNumbers => {
                write!(f, "the section numbers take more than {} nodes", limits::OUTLINE_NODES)
            }
            Self::Nesting => write!(f, "blocks are nested more than {} deep", limits::NESTING),
            Self::Includes => write!(
                f,
                "the document includes more than {} files or {} MiB",
                limits::INCLUDED_FILES,
                limits::INCLUDED_BYTES >> 20
            ),
        }
    }
}
