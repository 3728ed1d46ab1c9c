//! Names from other projects, and what a run says of those that it could not check.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Command;
use std::thread;
use std::time::{Duration, SystemTime};

use crate::support::{Project, RSTLINT};

const ROWS: &str = "\
    clay.Lump py:class 1 api.html#$ -\n\
    guide/Wedging std:doc -1 guide/Wedging.html Wedging\n\
    Leather hard std:term -1 glossary.html#term-0 -\n\
    wedging std:label -1 prepare.html#$ Wedging\n";

const TWO_LABELS: &str = "See :ref:`wedging`.\n\nSee :ref:`throwing`.\n";
const SECOND_IS_UNKNOWN: &str = "docs/index.rst:3:11: error[unknown-label]";

fn inventory() -> Vec<u8> {
    let header = b"# Sphinx inventory version 2\n# Project: Clay\n# Version: 1\n# zlib\n";
    [header, &*miniz_oxide::deflate::compress_to_vec_zlib(ROWS.as_bytes(), 6)].concat()
}

/// A project that maps `clay` to `entry`, and has `text` as its only page.
fn manual(entry: &str, text: &str) -> Project {
    let conf = format!(
        "project = 'Kiln'\nextensions = ['sphinx.ext.intersphinx']\n\
         intersphinx_mapping = {{'clay': {entry}}}\n"
    );
    Project::new(&[(".git/HEAD", ""), ("docs/conf.py", &conf), ("docs/index.rst", text)])
}

fn with_local_inventory(text: &str) -> Project {
    let project = manual("('https://clay.invalid/', 'clay.inv')", text);
    project.write("docs/clay.inv", inventory());
    project
}

/// The findings and the notes of a run with a cache of its own, and no proxy but `proxy`.
fn run(project: &Project, arguments: &[&str], proxy: Option<&str>) -> (Vec<String>, String) {
    let mut command = Command::new(RSTLINT);
    command.args(["--output-format", "concise"]).args(arguments).current_dir(project.path(""));
    for name in ["ALL_PROXY", "HTTPS_PROXY", "HTTP_PROXY", "NO_PROXY"] {
        command.env_remove(name).env_remove(name.to_lowercase());
    }
    command.envs(["XDG_CACHE_HOME", "LOCALAPPDATA"].map(|name| (name, project.path(".git/cache"))));
    let output = command.envs(proxy.map(|proxy| ("HTTP_PROXY", proxy))).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(output.status.code().unwrap() < 2, "{stderr}");
    let heads = stdout.lines().map(|line| line[..=line.find(']').unwrap()].replace('\\', "/"));
    (heads.collect(), stderr)
}

/// Starts a server on the loopback interface, and gives its address. It is its own proxy too.
fn serve() -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    thread::spawn(move || listener.incoming().for_each(|stream| answer(&stream.unwrap(), false)));
    address
}

fn answer(mut stream: &TcpStream, is_tunnel: bool) {
    let lines = BufReader::new(stream).lines().map_while(Result::ok);
    let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
    let path = head[0].split(' ').nth(1).unwrap();
    if head[0].starts_with("CONNECT") {
        stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n").unwrap();
        return answer(stream, true);
    }
    let is_proxied = is_tunnel || path.starts_with("http:");
    let (status, body) = match path.rsplit('/').nth(1).unwrap() {
        "clay" => ("200 OK", inventory()),
        "proxied" if is_proxied => ("200 OK", inventory()),
        "moved" => ("302 Found\r\nLocation: /clay/objects.inv", Vec::new()),
        "circle" => ("302 Found\r\nLocation: /circle/objects.inv", Vec::new()),
        "page" => ("200 OK", b"<html></html>".to_vec()),
        "huge" => ("200 OK", vec![0; 65 << 20]),
        _ => ("404 Not Found", Vec::new()),
    };
    let length = body.len();
    // The client hangs up on what is too long.
    _ = write!(
        stream,
        "HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {length}\r\n\r\n"
    );
    _ = stream.write_all(&body);
}

#[test]
fn a_local_inventory_settles_labels_terms_and_documents() {
    let right = ":ref:`wedging` :ref:`clay:Wedging` :term:`leather Hard` :doc:`clay:guide/Wedging`";
    let wrong = ":ref:`throwing`\n:ref:`clay:throwing`\n:term:`bone dry`\n\
                 :doc:`clay:guide/wedging`\n:doc:`guide/Wedging`\n";
    let (findings, notes) = run(&with_local_inventory(&format!("{right}\n{wrong}")), &[], None);
    let expected = [
        "docs/index.rst:2:7: error[unknown-label]",
        "docs/index.rst:3:7: error[unknown-label]",
        "docs/index.rst:4:8: error[unknown-term]",
        "docs/index.rst:5:7: error[unknown-document]",
        "docs/index.rst:6:7: error[unknown-document]",
    ];
    assert_eq!(findings, expected);
    assert!(!notes.contains("Not checked"), "{notes}");
}

#[test]
fn a_name_from_an_inventory_is_suggested_with_its_prefix() {
    let output = with_local_inventory(":ref:`clay:wedgnig`\n").rstlint(&[]).stdout;
    assert!(output.contains("did you mean \"clay:wedging\"?"), "{output}");
}

#[test]
fn an_external_role_looks_in_inventories_alone() {
    let text = ".. _own:\n\nOwn\n===\n\n\
                :external:ref:`wedging` :external+clay:std:doc:`guide/Wedging`\n\
                :external:ref:`own`\n:external+caly:ref:`wedging`\n";
    let expected =
        ["docs/index.rst:7:16: error[unknown-label]", "docs/index.rst:8:11: error[unknown-role]"];
    assert_eq!(with_local_inventory(text).findings(&[]), expected);
}

#[test]
fn a_project_may_name_itself_like_an_inventory() {
    let project =
        with_local_inventory(".. _own:\n\nOwn\n===\n\n:ref:`kiln:own` :external+kiln:ref:`own`\n");
    project
        .write("docs/conf.py", project.read("docs/conf.py") + "intersphinx_resolve_self = 'kiln'");
    assert_eq!(project.findings(&[]), [""; 0]);
}

#[test]
fn a_local_file_that_stands_in_for_an_address_gives_warnings() {
    let project = manual("('https://clay.invalid/', (None, 'clay.inv'))", TWO_LABELS);
    project.write("docs/clay.inv", inventory());
    assert_eq!(run(&project, &[], None).0, [SECOND_IS_UNKNOWN.replace("error", "warning")]);
}

#[test]
fn disabled_types_need_the_name_of_the_inventory() {
    let project = with_local_inventory(":ref:`wedging` :ref:`clay:wedging` :doc:`guide/Wedging`\n");
    let conf = project.read("docs/conf.py") + "intersphinx_disabled_reftypes = ['std:label']";
    project.write("docs/conf.py", conf);
    assert_eq!(project.findings(&[]), ["docs/index.rst:1:7: error[unknown-label]"]);
}

#[test]
fn a_damaged_or_missing_inventory_gets_a_note_and_no_finding() {
    let project = manual("('https://clay.invalid/', 'clay.inv')", TWO_LABELS);
    for content in [None, Some(&b"<html>"[..]), Some(&inventory()[..90])] {
        content.inspect(|content| project.write("docs/clay.inv", content));
        let (findings, notes) = run(&project, &[], None);
        assert!(findings.is_empty(), "{findings:?}");
        assert!(notes.contains("note: cannot read the inventory \"clay\""), "{notes}");
        assert!(notes.contains("Not checked: 2 references"), "{notes}");
    }
}

#[test]
fn the_closing_line_counts_references_into_projects_that_are_not_fetched() {
    let (_, notes) = run(&manual("('https://clay.invalid/', None)", TWO_LABELS), &[], None);
    let line = "Not checked: 2 references into 1 other project (run --fetch-inventories).";
    assert_eq!(notes, format!("Checked 1 file: no findings.\n{line}\n"));
}

#[test]
fn the_closing_line_counts_names_of_unknown_extensions() {
    let files =
        [("conf.py", "extensions = ['kiln_site']"), ("index.rst", ".. shelf::\n\n:cone:`4`\n")];
    let (_, notes) = run(&Project::new(&files), &[], None);
    assert!(notes.contains("Not checked: 2 unknown directives and roles"), "{notes}");
}

#[test]
fn a_label_with_the_prefix_of_all_own_labels_is_judged_without_inventories() {
    let labels = ["a", "b", "c"].map(|it| format!(".. _kiln-{it}:\n\n{it}\n=\n\n")).concat();
    let text = format!(":ref:`kiln-shelves` :ref:`wedging`\n\n{labels}");
    let (findings, _) = run(&manual("('https://clay.invalid/', None)", &text), &[], None);
    assert_eq!(findings, ["docs/index.rst:1:7: warning[unknown-label]"]);
}

#[test]
fn the_cache_of_a_build_is_used_and_gives_warnings_once_it_has_expired() {
    let project = manual("('https://clay.invalid/', None)", TWO_LABELS);
    let copy = "docs/_build/html/.doctrees/__intersphinx_cache__/clay_objects.inv";
    project.write(copy, inventory());
    assert_eq!(run(&project, &[], None).0, [SECOND_IS_UNKNOWN]);
    let file = File::options().write(true).open(project.path(copy)).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_hours(6 * 24)).unwrap();
    assert_eq!(run(&project, &[], None).0, [SECOND_IS_UNKNOWN.replace("error", "warning")]);
}

#[test]
fn a_fetched_inventory_serves_this_run_and_later_ones() {
    let server = serve();
    let entry = format!("('{server}/gone', (None, '{server}/moved/objects.inv'))");
    let project = manual(&entry, TWO_LABELS);
    assert!(run(&project, &[], None).0.is_empty());
    let (findings, notes) = run(&project, &["--fetch-inventories"], None);
    assert!(notes.starts_with("Fetched 1 inventory.\n"), "{notes}");
    assert_eq!(findings, [SECOND_IS_UNKNOWN]);
    assert_eq!(run(&project, &[], None).0, [SECOND_IS_UNKNOWN]);
}

#[test]
fn fetching_goes_through_the_proxy() {
    let server = serve();
    let project = manual(&format!("('{server}/proxied/', None)"), TWO_LABELS);
    assert!(run(&project, &["--fetch-inventories"], None).0.is_empty());
    assert_eq!(run(&project, &["--fetch-inventories"], Some(&server)).0, [SECOND_IS_UNKNOWN]);
}

#[test]
fn a_failed_fetch_gets_a_note_without_the_password_and_leaves_names_open() {
    let server = serve().replace("//", "//potter:secret@");
    for (folder, cause) in [
        ("gone", "status 404"),
        ("circle", "too many redirects"),
        ("page", "not a Sphinx inventory"),
        ("huge", "larger than the limit"),
    ] {
        let project = manual(&format!("('{server}/{folder}', None)"), TWO_LABELS);
        let (findings, notes) = run(&project, &["--fetch-inventories"], None);
        assert!(findings.is_empty() && notes.contains(cause), "{findings:?} {notes}");
        assert!(!notes.contains("secret") && notes.contains("Not checked"), "{notes}");
    }
}
