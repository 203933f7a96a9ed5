//! The library as a Rust program uses it.

use voxlathe::{
    Class, Classes, ColorBy, Colors, Error, ErrorKind, Job, Output, Selection, Shape, Source,
    formats::{Format, Options, Up},
    message::{Piece, length, suggestion},
    pottery::{Pottery, Profile, ProfileOptions},
};

use crate::support::Sandbox;

fn cup(pottery: Pottery) -> Job {
    Job::revolve(Profile::preset("cup").unwrap(), pottery)
}

#[test]
fn a_job_built_in_one_expression_writes_the_bytes_of_the_command() {
    let sandbox = Sandbox::new();
    cup(Pottery::default().with_wall(4.0).with_base(6.0).with_height(60.0).with_drain(8.0))
        .with_selection(Selection::default().with_fix(Classes::NONE).with_layers(2..=30))
        .with_colors(Colors::default().with_by(ColorBy::Plain).with_class(Class::Swept, [1, 2, 3]))
        .with_options(Options::default().with_up(Up::Y).with_ascii(true))
        .with_voxel_size(1.5)
        .writing(sandbox.path("built.ply"))
        .unwrap()
        .run(&())
        .unwrap();
    sandbox.run(
        "revolve --preset cup --wall 4 --base 6 --height 60 --drain 8 --fix none --layers 2..30 \
         --color plain --palette swept=010203 --up y --ascii --voxel-size 1.5 -o typed.ply",
    );
    assert!(sandbox.read("built.ply") == sandbox.read("typed.ply"));
}

#[test]
fn bytes_made_in_memory_are_those_of_the_file() {
    let sandbox = Sandbox::new();
    let job = cup(Pottery::default().with_wall(6.0).with_height(40.0)).with_voxel_size(2.0);
    let made = job.make().unwrap();
    assert!(made.smooth_mesh().is_none());
    for &format in Format::ALL {
        let name = format!("cup.{format}");
        sandbox.run(&format!("revolve --preset cup --wall 6 --height 40 --voxel-size 2 -o {name}"));
        assert!(made.to_bytes(format).unwrap() == sandbox.read(&name), "{name}");
    }
    let smooth = job.with_smooth(true).make().unwrap();
    sandbox.run("revolve --preset cup --wall 6 --height 40 --voxel-size 2 --smooth -o smooth.stl");
    assert!(smooth.to_bytes(Format::Stl).unwrap() == sandbox.read("smooth.stl"));
}

#[test]
fn a_supplied_input_is_not_read_from_the_disk() {
    let source =
        Source::ProfileFile("absent.csv".into(), ProfileOptions::default(), Pottery::default());
    let mut job = Job::new(source);
    assert_eq!(job.inputs(), ["absent.csv"]);
    job.supply("absent.csv".as_ref(), b"10,0\n10,30\n").unwrap();
    assert!(job.inputs().is_empty());
    assert_eq!(job.make().unwrap().report().size[0], 21);
}

#[test]
fn each_kind_of_failure_is_told_apart() {
    let sandbox = Sandbox::new();
    sandbox.write("damaged.vox", "VOX ");
    let convert = |name| Job::new(Source::VoxelFile(sandbox.path(name), None));
    let overlong = "long".repeat(100) + ".vox";
    let sphere = Job::shape(Shape::sphere(100_000).unwrap());
    let ball = |radius, name| Job::shape(Shape::ball(radius).unwrap()).writing(sandbox.path(name));
    for (job, kind) in [
        (cup(Pottery::default().with_shrinkage(100.0)), ErrorKind::InvalidOption),
        (convert("absent.vox"), ErrorKind::Unreadable),
        (convert("damaged.vox"), ErrorKind::InvalidInput),
        (ball(900, "large.vox").unwrap(), ErrorKind::TooLarge),
        // Eight petabytes.
        (sphere.writing(sandbox.path("huge.raw")).unwrap(), ErrorKind::NoSpace),
        (ball(1, &overlong).unwrap(), ErrorKind::Unwritable),
    ] {
        let error = job.run(&()).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
    }
}

#[test]
fn an_error_names_its_fields() {
    let error = Job::shape(Shape::ball(3).unwrap()).with_smooth(true).writing("a.vox").unwrap();
    let error = error.check().unwrap_err();
    assert_eq!(error.fields().collect::<Vec<_>>(), ["smooth", "mesh"]);
    assert_eq!(Error::Usage("no shape is called '`wall`'".into()).field(), None);
}

#[test]
fn each_part_that_is_made_has_the_bytes_of_its_file() {
    let sandbox = Sandbox::new();
    sandbox.run("mould --preset cup --height 30 -o typed.stl");
    let options = [("preset", "cup"), ("height", "30")];
    let made = Job::from_options("mould", options).unwrap().make().unwrap();
    let output = Output::new(sandbox.path("made.stl"), None).unwrap();
    let report = made.write(vec![output], &Options::default(), &()).unwrap();
    let forms = report.mould.unwrap().parts;
    assert!(forms.len() > 1 && forms.len() == report.outputs.len());
    for form in forms {
        let typed = sandbox.read(&format!("typed-{}.stl", form.name));
        assert!(made.part(form.name).unwrap().to_bytes(Format::Stl).unwrap() == typed);
        assert!(sandbox.read(&format!("made-{}.stl", form.name)) == typed);
    }
    assert!(made.part_names().any(|name| name == "cast"));
    assert_eq!(made.part("spout").err().unwrap().field(), Some("part"));
}

#[test]
fn a_fault_holds_its_lengths_and_a_suggestion_that_works() {
    let make = |knob: &str| {
        let options = [("preset", "jar"), ("wall", "4"), ("lid", "true"), ("knob", knob)];
        Job::try_from_options("revolve", options)?.try_make_with(&())
    };
    let fault = make("20cm").err().unwrap();
    let pieces = fault.message().pieces();
    assert!(pieces.contains(&length(200.0)), "{pieces:?}");
    let advised = pieces.iter().find_map(|piece| match piece {
        Piece::Suggestion { option, value } if option == "knob" => Some(value),
        _ => None,
    });
    assert!(make(advised.unwrap()).is_ok());

    let released = Error::from(fault.clone());
    assert_eq!((released.kind(), released.field()), (ErrorKind::InvalidOption, Some("knob")));
    assert_eq!(released.to_string(), fault.to_string());
}

#[test]
fn a_report_has_each_warning_as_pieces_and_as_a_string() {
    // A wall of 1 mm is two voxels of 0.5 mm.
    let made = cup(Pottery::default().with_wall(1.0)).make().unwrap();
    let report = made.report();
    assert!(report.messages[0].pieces().contains(&suggestion("voxel_size", 0.5)));
    assert!(voxlathe::reword(&report.warnings[0], str::to_uppercase).contains("VOXEL_SIZE 0.5"));
    assert_eq!(report.messages.len(), report.warnings.len());
    assert!(serde_json::json!(report).get("messages").is_none());
}
