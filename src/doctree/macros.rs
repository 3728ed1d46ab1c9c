//! The macro that declares the kinds of node and the attributes.

/// Declares an enum, and a method that gives docutils' name for each variant.
macro_rules! named_enum {
    ($(#[$doc:meta])* $name:ident::$method:ident { $($(#[$own:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$own])* $variant,)*
        }

        impl $name {
            /// Its name in docutils.
            pub fn $method(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }
        }
    };
}

pub(super) use named_enum;
