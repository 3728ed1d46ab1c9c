//! The names that a project adds in its settings.

use crate::settings::{DirectiveShape, NameSettings};

use super::{Action, Arguments, ContentKind, Signature};

/// The names under `[names]` in the settings. Directives and roles are in lower case.
#[derive(Clone, Debug)]
pub(super) struct DeclaredNames {
    pub directives: Vec<(String, &'static Signature)>,
    pub roles: Vec<String>,
    pub substitutions: Vec<String>,
}

impl DeclaredNames {
    pub fn new(names: &NameSettings) -> Self {
        let directives = names.directives.iter();
        Self {
            directives: directives
                .map(|(name, &shape)| (name.to_lowercase(), signature(shape)))
                .collect(),
            roles: names.roles.iter().map(|name| name.to_lowercase()).collect(),
            substitutions: names.substitutions.clone(),
        }
    }

    pub fn directive(&self, name: &str) -> Option<&'static Signature> {
        self.directives.iter().find(|(own, _)| own == name).map(|&(_, signature)| signature)
    }
}

fn signature(shape: DirectiveShape) -> &'static Signature {
    const ANY: Signature =
        Signature::new(Action::Element).arguments(Arguments::OPTIONAL_TEXT).open_options(&[]);
    match shape {
        DirectiveShape::Body => &const { ANY.content(ContentKind::Body) },
        DirectiveShape::Sections => &const { ANY.content(ContentKind::Sections) },
        DirectiveShape::Verbatim => &const { ANY.content(ContentKind::Verbatim) },
        DirectiveShape::Empty => &ANY,
    }
}
