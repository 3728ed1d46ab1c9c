//! The rules that have code of their own, a file for each rule or family.

use crate::diagnostic::{Rule, with_rules};

use super::checker::Check::{self, *};

macro_rules! define_checks {
    ($($variant:ident = $name:literal in $group:ident $(, by $check:expr)?;)*) => {
        pub const CHECKS: &[(Rule, Check)] = &[$($((Rule::$variant, $check),)?)*];
    };
}

with_rules!(define_checks);
