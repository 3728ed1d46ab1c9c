//! The attributes of elements.

macro_rules! attributes {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Attr {
            $($(#[$doc])* $variant,)*
        }

        impl Attr {
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

attributes! {
    Align = "align",
    Alt = "alt",
    Anonymous = "anonymous",
    Auto = "auto",
    Backrefs = "backrefs",
    Bullet = "bullet",
    Classes = "classes",
    Cols = "cols",
    Colwidth = "colwidth",
    Content = "content",
    Delimiter = "delimiter",
    Dupnames = "dupnames",
    Enumtype = "enumtype",
    Format = "format",
    Height = "height",
    Ids = "ids",
    Loading = "loading",
    Ltrim = "ltrim",
    Morecols = "morecols",
    Morerows = "morerows",
    Name = "name",
    Names = "names",
    Prefix = "prefix",
    Refid = "refid",
    Refname = "refname",
    Reftarget = "reftarget",
    Refuri = "refuri",
    Rtrim = "rtrim",
    Scale = "scale",
    Source = "source",
    Start = "start",
    Stub = "stub",
    Suffix = "suffix",
    Title = "title",
    Uri = "uri",
    Width = "width",
    /// Attributes that the document itself names, each as `name=value`.
    Other = "",
}

impl Attr {
    /// What every element may have, and hands on to one that takes its place.
    pub const BASIC: [Self; 4] = [Self::Ids, Self::Classes, Self::Names, Self::Dupnames];

    /// Whether it has a list of values rather than one.
    pub fn is_list(self) -> bool {
        self == Self::Backrefs || Self::BASIC.contains(&self)
    }

    pub(super) fn bit(self) -> u64 {
        1 << self as u64
    }
}
