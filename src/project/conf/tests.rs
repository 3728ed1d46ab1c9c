use super::*;

/// The known extensions, then `…` if there may be more.
fn extensions(text: &str) -> String {
    let list = Conf::parse(text).unwrap().collection("extensions");
    list.texts().chain(list.has_unknown_part.then_some("…")).collect::<Vec<_>>().join(" ")
}

fn epilog(text: &str) -> (String, bool) {
    let epilog = Conf::parse(text).unwrap().markup("rst_epilog");
    (epilog.known.unwrap_or_default(), epilog.has_unknown_part)
}

#[test]
fn a_list_is_followed_as_it_is_built() {
    let text = "base = ['a']\nextensions: list = [*base] + ['b']\nextensions += ('c',)\n\
        extensions.append('d' 'e')\nextensions.extend('f g'.split())\nextensions.insert(0, f'{base}')";
    assert_eq!(extensions(text), "a b c de f g …");
}

#[test]
fn both_branches_of_a_condition_count() {
    assert_eq!(extensions("if x:\n  extensions = ['a']\nelse:\n  extensions = ['b']"), "a b");
    assert_eq!(extensions("extensions = ['a']\nextensions = ['b']"), "b");
}

#[test]
fn unseen_code_may_add_to_a_list() {
    assert_eq!(extensions("from base import *"), "…");
    assert_eq!(extensions("from base import *\nextensions += ['a']"), "a …");
    assert_eq!(extensions("from base import *\nextensions = ['a']"), "a");
    assert_eq!(extensions("extensions = ['a']\nconfigure(extensions)"), "a …");
    assert_eq!(extensions("extensions = ['a']\nexec(open('more.py').read())"), "a …");
    assert_eq!(extensions("extensions = ['a']\nexec(text, about)"), "a");
}

#[test]
fn a_local_variable_is_no_setting() {
    assert_eq!(extensions("extensions = ['a']\ndef find():\n  extensions = suffixes()"), "a");
}

#[test]
fn a_computed_value_leaves_the_names_of_an_epilog_known() {
    for value in [
        "f'.. |v| replace:: {v}'",
        "'.. |v| replace:: %(v)s' % d",
        "'.. |v| replace:: {}'.format(v)",
    ] {
        let expected = (".. |v| replace:: computed".to_owned(), false);
        assert_eq!(epilog(&format!("rst_epilog = {value}")), expected);
    }
    assert!(epilog("rst_epilog = f'.. |{name}| replace:: x'").1);
    assert!(epilog("rst_epilog = '.. _a: b\\n' + open('links').read()").1);
    assert!(epilog("def early(app, config):\n  config.rst_epilog = links()").1);
}

#[test]
fn setup_adds_names_also_through_its_own_functions() {
    let text = "def setup(app):\n  more(app)\n  app.add_object_type('signal', rolename='sig')\n\
        def more(app):\n  app.add_directive('card', Card)\n  app.setup_extension('a')";
    let setup = Conf::parse(text).unwrap().setup;
    assert!(setup.directives.contains("card") && setup.object_types.contains("signal"));
    assert!(setup.roles.contains("sig") && setup.extensions.contains("a"));
    assert!(!setup.extensions.has_unknown_part);
}

#[test]
fn a_setup_from_elsewhere_may_add_anything() {
    for text in ["from tools import setup", "def setup(app):\n  tools.register(app)"] {
        assert!(Conf::parse(text).unwrap().setup.extensions.has_unknown_part, "{text}");
    }
}

#[test]
fn deep_nesting_is_refused() {
    for (open, close) in
        [("[", "]"), ("-", ""), ("1+", ""), ("", ".a"), ("", "()"), ("lambda:", "")]
    {
        let (open, close) = (open.repeat(20_000), close.repeat(20_000));
        assert!(Conf::parse(&format!("x = {open}a{close}")).is_none());
        assert!(Conf::parse(&format!("{open}a{close} = x")).is_none());
    }
}

#[test]
fn a_value_that_keeps_doubling_becomes_unknown() {
    let text = format!("extensions = ['a']\n{}", "extensions += extensions\n".repeat(200));
    assert!(extensions(&text).ends_with('…'));
}
