//! The attributes of elements.

use super::macros::named_enum;

named_enum! {
    /// The name of an attribute of an element.
    Attr::name {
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
}

impl Attr {
    /// The attributes that every element may have, and that a node which replaces it inherits.
    pub const BASIC: [Self; 4] = [Self::Ids, Self::Classes, Self::Names, Self::Dupnames];

    /// Whether it has a list of values rather than one.
    pub fn is_list(self) -> bool {
        self == Self::Backrefs || Self::BASIC.contains(&self)
    }

    /// Its bit in a set of attributes.
    pub(super) fn bit(self) -> u64 {
        const { assert!((Self::Other as u32) < u64::BITS) };
        1 << self as u64
    }
}
