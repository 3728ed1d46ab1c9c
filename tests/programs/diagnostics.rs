//! What `rstlint` prints for the faulty pages in `tests/cases/diagnostics`.

use crate::support::{RSTLINT, check_cases};

#[test]
fn each_faulty_page_gets_its_expected_diagnostics() {
    check_cases("diagnostics", "txt", RSTLINT, &[]);
}
