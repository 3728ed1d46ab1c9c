//! The kinds of node, and the categories that docutils sorts them into.

use super::macros::named_enum;

named_enum! {
    /// The type of a node: text, or one of docutils' elements.
    Kind::tag {
        Text = "#text",
        /// Holds nodes while they are built or checked, and never enters the document.
        Fragment = "#fragment",
        Abbreviation = "abbreviation",
        Acronym = "acronym",
        Address = "address",
        Admonition = "admonition",
        Attention = "attention",
        Attribution = "attribution",
        Author = "author",
        Authors = "authors",
        BlockQuote = "block_quote",
        BulletList = "bullet_list",
        Caption = "caption",
        Caution = "caution",
        Citation = "citation",
        CitationReference = "citation_reference",
        Classifier = "classifier",
        Colspec = "colspec",
        Comment = "comment",
        Compound = "compound",
        Contact = "contact",
        Container = "container",
        Copyright = "copyright",
        Danger = "danger",
        Date = "date",
        Decoration = "decoration",
        Definition = "definition",
        DefinitionList = "definition_list",
        DefinitionListItem = "definition_list_item",
        Description = "description",
        /// What a directive of Sphinx or of an extension makes.
        Directive = "directive",
        Docinfo = "docinfo",
        DoctestBlock = "doctest_block",
        Document = "document",
        Emphasis = "emphasis",
        Entry = "entry",
        EnumeratedList = "enumerated_list",
        Error = "error",
        Field = "field",
        FieldBody = "field_body",
        FieldList = "field_list",
        FieldName = "field_name",
        Figure = "figure",
        Footer = "footer",
        Footnote = "footnote",
        FootnoteReference = "footnote_reference",
        Generated = "generated",
        Header = "header",
        Hint = "hint",
        Image = "image",
        Important = "important",
        Inline = "inline",
        Label = "label",
        Legend = "legend",
        Line = "line",
        LineBlock = "line_block",
        ListItem = "list_item",
        Literal = "literal",
        LiteralBlock = "literal_block",
        /// A directive of Sphinx that shows nothing.
        Marker = "marker",
        Math = "math",
        MathBlock = "math_block",
        Meta = "meta",
        Note = "note",
        Option = "option",
        OptionArgument = "option_argument",
        OptionGroup = "option_group",
        OptionList = "option_list",
        OptionListItem = "option_list_item",
        OptionString = "option_string",
        Organization = "organization",
        Paragraph = "paragraph",
        Pending = "pending",
        Problematic = "problematic",
        Raw = "raw",
        Reference = "reference",
        Revision = "revision",
        Row = "row",
        Rubric = "rubric",
        Section = "section",
        Sidebar = "sidebar",
        Status = "status",
        Strong = "strong",
        Subscript = "subscript",
        SubstitutionDefinition = "substitution_definition",
        SubstitutionReference = "substitution_reference",
        Subtitle = "subtitle",
        Superscript = "superscript",
        SystemMessage = "system_message",
        Table = "table",
        Target = "target",
        Tbody = "tbody",
        Term = "term",
        Tgroup = "tgroup",
        Thead = "thead",
        Tip = "tip",
        Title = "title",
        TitleReference = "title_reference",
        Topic = "topic",
        Transition = "transition",
        Version = "version",
        Warning = "warning",
    }
}

use Kind::*;

impl Kind {
    /// The bibliographic elements that hold text.
    pub const BIBLIOGRAPHIC: [Self; 9] =
        [Address, Author, Contact, Copyright, Date, Organization, Revision, Status, Version];

    /// A bit for each kind that transforms look for in every document, and zero for the others.
    /// Each node records the bits of its descendants, so that a search can skip subtrees.
    #[inline]
    pub(super) fn search_bit(self) -> u16 {
        match self {
            Self::Target => 1,
            Self::Reference => 1 << 1,
            Self::FootnoteReference | Self::CitationReference => 1 << 2,
            Self::SubstitutionReference => 1 << 3,
            Self::Section => 1 << 4,
            Self::Transition => 1 << 5,
            Self::Problematic => 1 << 6,
            _ => 0,
        }
    }

    /// Whether it may be part of a paragraph.
    pub fn is_inline(self) -> bool {
        matches!(
            self,
            Text | Abbreviation
                | Acronym
                | CitationReference
                | Emphasis
                | FootnoteReference
                | Generated
                | Image
                | Inline
                | Literal
                | Math
                | Problematic
                | Raw
                | Reference
                | Strong
                | Subscript
                | SubstitutionReference
                | Superscript
                | Target
                | TitleReference
        )
    }

    /// Whether it may be wherever a paragraph may.
    pub fn is_body(self) -> bool {
        self.is_admonition()
            || self.is_invisible()
            || matches!(
                self,
                BlockQuote
                    | BulletList
                    | Citation
                    | Compound
                    | Container
                    | DefinitionList
                    | Directive
                    | DoctestBlock
                    | EnumeratedList
                    | FieldList
                    | Figure
                    | Footnote
                    | Image
                    | LineBlock
                    | LiteralBlock
                    | MathBlock
                    | OptionList
                    | Paragraph
                    | Raw
                    | Reference
                    | Rubric
                    | SystemMessage
                    | Table
            )
    }

    pub fn is_admonition(self) -> bool {
        matches!(
            self,
            Admonition
                | Attention
                | Caution
                | Danger
                | Error
                | Hint
                | Important
                | Note
                | Tip
                | Warning
        )
    }

    /// Whether it shows nothing in the output.
    pub fn is_invisible(self) -> bool {
        matches!(self, Comment | Marker | Pending | SubstitutionDefinition | Target)
    }

    /// Whether it is a title, a subtitle or a rubric.
    pub fn is_titular(self) -> bool {
        matches!(self, Rubric | Subtitle | Title)
    }

    /// Whether it may precede the document's title and bibliographic fields.
    pub fn is_prebibliographic(self) -> bool {
        self.is_invisible()
            || matches!(self, Decoration | Meta | Raw | Subtitle | SystemMessage | Title)
    }

    /// Whether its children are text and inline nodes.
    pub fn holds_text(self) -> bool {
        self.is_inline() && !matches!(self, Text | Image)
            || self.keeps_space()
            || Self::BIBLIOGRAPHIC.contains(&self)
            || self.is_titular()
            || matches!(
                self,
                Attribution
                    | Caption
                    | Classifier
                    | FieldName
                    | Label
                    | Line
                    | OptionArgument
                    | OptionString
                    | Paragraph
                    | SubstitutionDefinition
                    | Term
            )
    }

    /// Whether its children may be body elements.
    pub fn holds_body(self) -> bool {
        self.is_admonition()
            || matches!(
                self,
                BlockQuote
                    | Citation
                    | Compound
                    | Container
                    | Definition
                    | Description
                    | Directive
                    | Document
                    | Entry
                    | FieldBody
                    | Footer
                    | Footnote
                    | Header
                    | Legend
                    | ListItem
                    | Section
                    | Sidebar
                    | SystemMessage
                    | Topic
            )
    }

    /// Whether its spaces and line breaks are content.
    pub fn keeps_space(self) -> bool {
        matches!(self, Address | Comment | DoctestBlock | LiteralBlock | MathBlock | Raw)
    }
}
