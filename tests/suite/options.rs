//! The table of options: units, warnings, the way in for programs, and the names in messages.

use regex_lite::Regex;
use voxlathe::{
    Error, ErrorKind, Job, Shape, Source,
    formats::Format,
    options::{Command, Kind},
};

use crate::support::Sandbox;

#[test]
fn names_and_values_make_the_job_of_the_command_line() {
    let sandbox = Sandbox::new();
    let options = [
        ("preset", "cup"),
        ("wall", "4"),
        ("voxel-size", "2"),
        ("stripe", "0..20=FF0000"),
        ("stripe", "80..=0000FF"),
        ("cutaway", "true"),
        ("solid", "false"),
    ];
    let made = Job::from_options("revolve", options).unwrap().make().unwrap();
    sandbox.run(
        "revolve --preset cup --wall 4 --voxel-size 2 --stripe 0..20=FF0000,80..=0000FF --cutaway -o a.vox",
    );
    assert!(made.to_bytes(Format::Vox).unwrap() == sandbox.read("a.vox"));
}

#[test]
fn a_wrong_name_or_value_is_told_by_its_option() {
    for (options, field) in [
        (&[("radus", "3")][..], "radius"),
        (&[("radius", "-3")], "radius"),
        (&[("radius", "3"), ("radius", "4")], "radius"),
        (&[("radius", "3"), ("diameter", "4")], "diameter"),
        (&[("radius", "3"), ("cutaway", "perhaps")], "cutaway"),
        (&[("cutaway", "true")], "radius"),
    ] {
        let error = Job::from_options("ball", options.iter().copied()).unwrap_err();
        assert_eq!((error.kind(), error.field()), (ErrorKind::InvalidOption, Some(field)));
    }
}

#[test]
fn every_row_is_whole() {
    for command in Command::all().iter().chain([Command::inspect()]) {
        for option in command.options() {
            let name = option.name();
            assert_eq!(command.options().filter(|other| other.name() == name).count(), 1, "{name}");
            assert!(!option.description().is_empty(), "{name}");
            let has_form = *option.kind() == Kind::Text || name == "color";
            assert_eq!(option.form().is_some(), has_form, "{name}");
            if let Some(default) = option.default_value() {
                assert_eq!(option.normalize(default).unwrap(), default, "{name}");
            }
            let exists = |other: &&str| Command::all().iter().any(|it| it.option(other).is_some());
            assert!(option.needs().iter().chain(option.excludes()).all(exists), "{name}");
            let is_here = |other: &&str| command.option(other).is_some();
            assert!(option.needs().is_empty() || option.needs().iter().any(is_here), "{name}");
        }
    }
}

#[test]
fn lengths_and_volumes_take_units() {
    let revolve = Command::named("revolve").unwrap();
    // An inch is 25.4 mm, and a US fluid ounce is 231/128 cubic inches.
    for (name, typed, expected) in [
        ("height", "20cm", 200.0),
        ("wall", "0.125in", 3.175),
        ("wall", "1/4\"", 6.35),
        ("height", "4 1/2 in", 114.3),
        ("flute_depth", "-0.2cm", -2.0),
        ("capacity", "12oz", 12.0 * 231.0 / 128.0 * 2.54f64.powi(3)),
        ("capacity", "1.5 L", 1500.0),
    ] {
        let value: f64 = revolve.option(name).unwrap().normalize(typed).unwrap().parse().unwrap();
        assert!((value - expected).abs() < 1e-9, "{typed}: {value}");
    }
    for (name, typed) in [("wall", "3oz"), ("capacity", "3cm"), ("height", "1,000"), ("wall", "")] {
        assert!(revolve.option(name).unwrap().normalize(typed).is_err(), "{typed}");
    }
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.toml",
        "[[job]]\npreset = 'cup'\nheight = '2cm..3cm:1cm'\nwall = '1/8\"'\noutput = '{height}-{wall}.vox'",
    );
    sandbox.run("batch a.toml");
    sandbox.run("revolve --preset cup --height 30 --wall 3.175 -o typed.vox");
    assert!(sandbox.read("30-3.175.vox") == sandbox.read("typed.vox"));
}

#[test]
fn an_option_that_does_nothing_warns() {
    let sandbox = Sandbox::new();
    let warnings = |options: &str| {
        sandbox.run(&format!("revolve --wall 6 --voxel-size 2 --preset {options}")).1
    };
    for (options, remedy) in [
        ("cup --flute-depth 2", "--flutes"),
        ("cup --flute-depth 3 --flutes 0", "--flutes"),
        ("cup --wave reed", "--flutes or --ripples"),
        ("cup --handle-width 12", "--handles"),
        ("cup --ascii -o a.vox", ".ply"),
    ] {
        let warning = warnings(options);
        let flag = options.split(' ').nth(1).unwrap();
        assert!(warning.contains(flag) && warning.contains(remedy), "{options}: {warning}");
    }
    assert_eq!(warnings("cup --flute-depth 3 --flutes 6"), "");
    assert_eq!(warnings("mug --handle-width 12"), "");
    // A default is for the jobs that have a use for it.
    sandbox.write("a.toml", "[defaults]\nflute-depth = 3\n[[job]]\npreset = 'cup'\nwall = 4");
    assert_eq!(sandbox.run("batch a.toml").1, "");
}

#[test]
fn a_files_name_is_never_taken_for_an_option_or_a_cause() {
    let sandbox = Sandbox::new();
    for name in ["my `wall` scan.vox", "the Joneses' `wall` scan.vox", "cannot be read: .vox"] {
        if cfg!(windows) && name.contains(':') {
            continue;
        }
        sandbox.write(name, "VOX ");
        let said = sandbox.command("inspect").arg(name).output().unwrap().stderr;
        assert!(String::from_utf8(said).unwrap().contains(name), "{name}");
        let error = Job::new(Source::VoxelFile(sandbox.path(name), None)).run(&()).unwrap_err();
        assert!(error.to_string().contains(name), "{error}");
        assert_eq!((error.kind(), error.field()), (ErrorKind::InvalidInput, None));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_no_space_by_every_way_of_writing() {
    use voxlathe::{Output, formats::Export};

    let job = Job::shape(Shape::ball(20).unwrap());
    let made = job.make().unwrap();
    let mut full = std::fs::File::create("/dev/full").unwrap();
    let mut export = Export::new(made.volume(), made.palette(), Format::Ply, &job.options).unwrap();
    let errors: [Error; 3] = [
        export.write(&mut full, &()).unwrap_err().into(),
        voxlathe::save("/dev/full".as_ref(), b"data").unwrap_err(),
        job.clone()
            .with_outputs(vec![Output::new("/dev/full", Some(Format::Xyz)).unwrap()])
            .run(&())
            .unwrap_err(),
    ];
    for error in errors {
        assert!(matches!(error, Error::Output(_)), "{error}");
        assert_eq!(error.kind(), ErrorKind::NoSpace, "{error}");
    }
}

/// Calls that fail or warn: each option at the ends of its range and past them, and outputs that
/// are too large for their format or their disk.
fn provocations(command: &Command) -> Vec<String> {
    let subject = match command.required()[0] {
        "radius" => "-r 3",
        "profile" => "--preset cup --height 30 --voxel-size 2",
        "file" => "far.xyz -o a.vox",
        _ => "--size 4x4x4",
    };
    let mut calls = Vec::new();
    for option in command.options().filter(|option| !option.is_positional()) {
        let flag = format!("--{}", option.name().replace('_', "-"));
        let values = match option.kind() {
            Kind::Switch => vec![String::new()],
            Kind::Number { least, .. } => vec!["?".into(), least.max(1e-5).to_string()],
            _ => vec!["?".into()],
        };
        calls.extend(values.iter().map(|value| format!("{subject} {flag} {value}")));
    }
    let large = match command.name() {
        "sphere" | "ball" => "-r 900",
        "revolve" => "--preset cup --solid --voxel-size 0.04",
        "mould" => "--preset cup --part plaster --voxel-size 0.1",
        "convert" => "far.xyz --voxel-size 1",
        _ => return calls,
    };
    calls.extend(["schem", "svg"].map(|format| format!("{large} -o a.{format}")));
    calls
}

#[test]
fn each_remedy_names_only_options_of_its_own_command() {
    let sandbox = Sandbox::new();
    sandbox.write("far.xyz", "0 0 0\n1 0 0\n90000 90000 90000\n");
    let flag = Regex::new(r"--[a-z][a-z-]*").unwrap();
    let mut named = 0;
    for command in Command::all() {
        let help = sandbox.run(&format!("{} --help", command.name())).0;
        let own: Vec<_> = flag.find_iter(&help).map(|found| found.as_str()).collect();
        for call in provocations(command) {
            let call = format!("{} {call}", command.name());
            let output = sandbox.output(&call);
            let said = String::from_utf8(output.stderr).unwrap();
            assert!(matches!(output.status.code(), Some(0..=2)), "{call}: {said}");
            for found in flag.find_iter(&said) {
                named += 1;
                assert!(own.contains(&found.as_str()), "{call}: {said}");
            }
        }
    }
    assert!(named > 200, "{named}");
}
