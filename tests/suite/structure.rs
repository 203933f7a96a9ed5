//! Rules for the source itself.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use regex_lite::Regex;
use voxlathe::options::Command;

/// Which top-level modules of a crate each one imports.
type Imports = BTreeMap<String, BTreeSet<String>>;

const ROOTS: [&str; 3] = ["src/lib.rs", "formats/src/lib.rs", "text/src/lib.rs"];

fn sources(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect();
    }
    Vec::from_iter(path.extension().is_some_and(|extension| extension == "rs").then(|| path.into()))
}

/// A file without its comments and its unit tests.
fn code(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    product
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// The first name of each path that follows `prefix`, as in `crate::{a::B, C}` or `crate::d`.
fn first_names(code: &str, prefix: &str) -> Vec<String> {
    let word = |text: &str| -> String {
        text.trim_start().chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect()
    };
    let mut names = Vec::new();
    for path in code.split(prefix).skip(1) {
        if !path.starts_with('{') {
            names.push(word(path));
            continue;
        }
        let mut depth = 0;
        for (at, mark) in path.char_indices() {
            depth += i32::from(mark == '{') - i32::from(mark == '}');
            match (depth, mark) {
                (0, _) => break,
                (1, '{' | ',') => names.push(word(&path[at + 1..])),
                _ => {}
            }
        }
    }
    // A list may end in a comma.
    names.retain(|name| !name.is_empty());
    names
}

fn imports(root: &Path) -> Imports {
    let head = code(root);
    let modules = Regex::new(r"(?m)^(?:pub )?mod (\w+);").unwrap();
    let modules: Vec<_> = modules.captures_iter(&head).map(|found| found[1].to_owned()).collect();
    // An item that the root exports counts as its module.
    let mut homes = BTreeMap::new();
    for module in &modules {
        homes.insert(module.clone(), module);
        for item in first_names(&head, &format!("use {module}::")) {
            homes.insert(item, module);
        }
    }
    let imported_by = |module: &String| {
        let folder = root.with_file_name(module);
        let path = if folder.is_dir() { folder } else { folder.with_extension("rs") };
        let names =
            sources(&path).into_iter().flat_map(|file| first_names(&code(&file), "crate::"));
        let others =
            names.filter_map(|name| homes.get(&name).copied()).filter(|home| *home != module);
        others.cloned().collect()
    };
    modules.iter().map(|module| (module.clone(), imported_by(module))).collect()
}

/// What is left once every module that imports none of the rest, or that none imports, is removed.
fn circles(mut imports: Imports) -> Imports {
    loop {
        let rest = imports.clone();
        imports.retain(|module, imported| {
            imported.retain(|other| rest.contains_key(other));
            !imported.is_empty() && rest.values().any(|others| others.contains(module))
        });
        if imports == rest {
            return imports;
        }
    }
}

#[test]
fn a_circle_through_an_exported_item_is_found() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    fs::create_dir(folder.path().join("b")).unwrap();
    write("lib.rs", "mod a;\nmod b;\nmod c;\npub use a::{X, Y};");
    write("a.rs", "use crate::{c::{P, Q}, b::Z};");
    write("b/inner.rs", "fn f() -> crate::Y {}");
    write("c.rs", "// crate::a");
    let found = circles(imports(&folder.path().join("lib.rs")));
    assert_eq!(found.keys().collect::<Vec<_>>(), ["a", "b"]);
}

#[test]
fn no_folders_import_in_a_circle() {
    for root in ROOTS {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
        let mut imports = imports(&root);
        // It wraps every folder, and some keep its items at their released paths.
        imports.remove("compat");
        assert!(imports.values().any(|imported| !imported.is_empty()), "{root:?}");
        assert_eq!(circles(imports), Imports::new(), "{root:?}");
    }
}

/// The code of each file of the libraries that may name only options, and no flags.
fn library_code() -> Vec<(PathBuf, String)> {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = ["src", "formats/src", "text/src"].map(|folder| sources(&project.join(folder)));
    // The table has the examples of the command line's help, and the studio writes a command.
    let exempt = ["src/cli", "src/options/table/mod.rs", "src/studio/save.rs"];
    let exempt = exempt.map(|path| project.join(path));
    let is_exempt = |file: &PathBuf| exempt.iter().any(|path| file.starts_with(path));
    let files = files.concat().into_iter().filter(|file| !is_exempt(file));
    files.map(|file| (file.clone(), code(&file))).collect()
}

/// The first group of each match of `pattern`, with its file.
fn matches_in(files: &[(PathBuf, String)], pattern: &str) -> Vec<(PathBuf, String)> {
    let pattern = Regex::new(pattern).unwrap();
    let mut all = Vec::new();
    for (file, code) in files {
        all.extend(pattern.captures_iter(code).map(|found| (file.clone(), found[1].to_owned())));
    }
    all
}

/// Matches a text literal, and captures what is between its quotes.
const LITERAL: &str = r#""((?:[^"\\\n]|\\(?s:.))*)""#;

#[test]
fn the_libraries_name_no_flag() {
    let flag = Regex::new(r"(^|[ '(])--[a-z{]|(^|use |add |with )-[or] ").unwrap();
    let found: Vec<_> = matches_in(&library_code(), LITERAL)
        .into_iter()
        .filter(|(_, text)| flag.is_match(text))
        .collect();
    assert_eq!(found, []);
}

/// tests/suite/options.rs provokes messages. This covers those that no test provokes.
#[test]
fn the_messages_of_each_folder_name_only_options_of_its_command() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let owners = [("src/mould", "mould"), ("src/pottery", "revolve"), ("text/src", "convert")];
    let files = library_code();
    let named = matches_in(&files, r#"\b(?:option|suggestion)\(\s*"(\w+)""#);
    assert!(named.len() > 100);
    let mut strays = BTreeSet::new();
    for (file, name) in named {
        let owner = owners.iter().find(|(folder, _)| file.starts_with(project.join(folder)));
        let commands = match owner {
            Some((_, command)) => std::slice::from_ref(Command::named(command).unwrap()),
            None => Command::all(),
        };
        if commands.iter().all(|command| command.option(&name).is_none()) {
            strays.insert((file, name));
        }
    }
    assert_eq!(strays, BTreeSet::new());
}

/// The code of each file of the three crates that is not in a `compat` folder.
fn code_outside_compat() -> Vec<(PathBuf, String)> {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut files = Vec::new();
    for root in ROOTS.map(|root| project.join(root)) {
        let is_inside = |file: &PathBuf| file.starts_with(root.with_file_name("compat"));
        // A root only exports the released items.
        let own = sources(root.parent().unwrap()).into_iter().filter(|file| *file != root);
        files.extend(own.filter(|file| !is_inside(file)).map(|file| (file.clone(), code(&file))));
    }
    files
}

/// Matches a released `Error` of ours, or a function that writes or scans the marks of one.
const RELEASED: &str = r"(?x)(
    \b(?: crate | super | formats | voxlathe_formats | voxlathe_text ) :: Error \b
    | \b use \s (?: crate | super | voxlathe_formats | voxlathe_text ) :: [^;]* \b Error \b
    | (?: ^ | [^.\w] ) (?: reword | from_stored ) \b
    | \b voxlathe_text :: [^;(]* \b (?: pieces | quote | verbatim ) \b
    | \b crate :: (?: pieces | quote | verbatim ) \b
    | \. reworded \(
)";

#[test]
fn a_use_of_a_released_item_is_told_from_other_names() {
    let pattern = Regex::new(RELEASED).unwrap();
    for code in [
        "use crate::{a::B, Error};",
        "formats::Error::Io(e)",
        "use voxlathe_text::{pieces};",
        "crate::reword(a, b)",
    ] {
        assert!(pattern.is_match(code), "{code}");
    }
    for code in
        ["use crate::ErrorKind;", "io::Error", "message.pieces()", "use std::{error::Error};"]
    {
        assert!(!pattern.is_match(code), "{code}");
    }
}

#[test]
fn only_compat_knows_the_released_errors_and_their_marks() {
    assert_eq!(matches_in(&code_outside_compat(), RELEASED), []);
}

#[test]
fn no_prose_holds_an_option_in_backticks() {
    let mut files = code_outside_compat();
    // This is where a message puts its options between backticks to be shown.
    files.retain(|(file, _)| !file.ends_with("text/src/message/mod.rs"));
    let name = Regex::new(r"`([a-z][a-z_0-9]*|\{\w*\})`").unwrap();
    let mut texts = matches_in(&files, LITERAL);
    assert!(texts.len() > 1000);
    texts.retain(|(_, text)| name.is_match(text));
    assert_eq!(texts, []);
}
