//! The prefix by which a role looks in intersphinx's inventories alone.

/// The inventory that `external:role` or `external+inventory:role` names, and the role after it.
pub fn split_external(name: &str) -> Option<(Option<&str>, &str)> {
    let (prefix, role) = name.strip_prefix("external")?.split_once(':')?;
    let inventory = prefix.strip_prefix('+');
    (prefix.is_empty() || inventory.is_some()).then_some((inventory, role))
}
