//! Work that is too large is refused with a remedy that works, and never aborts.

use std::io;

use voxlathe::{
    Error, ErrorKind,
    formats::{
        self, Bounds, Export, Extent, Format, Label, Options, Palette, Span, Volume, VoxelSet,
        Window,
    },
};

use crate::support::Sandbox;

/// One layer, with every other voxel of every other row.
struct Dots {
    side: i32,
}

impl Volume for Dots {
    fn bounds(&self) -> Bounds {
        Bounds::between([0; 3], [self.side - 2, self.side - 2, 0])
    }

    fn count(&self) -> u64 {
        (self.side as u64 / 2).pow(2)
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        (z == 0).then(|| Extent { window: self.bounds().window(), voxels: self.count() })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        let even =
            |start: i32, end: i32| (start.max(0)..end.min(self.side)).filter(|at| at % 2 == 0);
        for y in even(window.y0, window.y1).filter(|_| z == 0) {
            out.extend(even(window.x0, window.x1).map(|x| Span { y, x0: x, x1: x + 1 }));
        }
    }

    fn labels(&self, _: i32, spans: &[Span], out: &mut Vec<Label>) {
        out.extend(spans.iter().map(|_| 1));
    }
}

#[test]
fn a_layer_with_too_many_vertices_is_refused_however_few_its_voxels() {
    let dots = Dots { side: 4400 };
    let palette = Palette::new([[9; 3]]);
    for format in [Format::Stl, Format::Glb] {
        let mut export = Export::new(&dots, &palette, format, &Options::default()).unwrap();
        let Err(formats::Error::TooLarge { unit, needed, .. }) = export.prepare(&()) else {
            panic!("{format}")
        };
        assert_eq!((unit, needed), ("vertices in one layer", 4400 * 4400));
    }
}

#[test]
fn a_suggested_size_passes_the_other_limits_too() {
    let sandbox = Sandbox::new();
    // This is first too large for 4 GiB. What would just fit in that has too many vertices in a layer.
    let output = sandbox.output("disc -r 12000 --fix none -o - --format glb");
    let message = String::from_utf8(output.stderr).unwrap();
    let advice = message.split("; -r ").nth(1).unwrap_or_else(|| panic!("{message}"));
    let radius: u32 = advice.split(' ').next().unwrap().parse().unwrap();
    // A tenth of a disc's pixels are holes, and a hole has at most four corners.
    let vertices = 4.0 * 0.1 * std::f64::consts::PI * f64::from(radius).powi(2);
    assert!((1e6..1e7).contains(&vertices), "{message}");
}

#[test]
fn a_picture_that_would_take_hours_is_refused() {
    Sandbox::new().refuses(
        "ball -r 8000 --fix none --image-size 4000 -o a.png",
        1,
        &["a.png", "--image-size"],
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_allocation_fails_only_its_own_job_and_leaves_nothing() {
    let sandbox = Sandbox::new();
    let job = |size, name| {
        format!("[[job]]\nshape = 'ball'\nradius = 2\nimage-size = {size}\noutput = '{name}'\n")
    };
    sandbox.write("jobs.toml", job(4096, "large.png") + &job(64, "small.png"));
    let output = sandbox.shell(r#"ulimit -v 400000; "$0" batch jobs.toml --threads 1"#);
    let message = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(1), "{message}");
    assert!(message.contains("not enough memory") && message.contains("image-size"), "{message}");
    assert_eq!(sandbox.names(""), ["jobs.toml", "small.png"]);
}

#[test]
#[cfg(target_os = "linux")]
fn threads_that_cannot_start_cost_only_time() {
    let sandbox = Sandbox::new();
    let call = "ball -r 40 --tile-size 30 --image-size 64 --threads 4";
    sandbox.run(&format!("{call} -o a.vox -o a.stl -o a.png"));
    // No thread can have a stack as large as this.
    let mut starved = sandbox.command(&format!("{call} -o b.vox -o b.stl -o b.png"));
    let output = starved.env("RUST_MIN_STACK", (1u64 << 60).to_string()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    for format in ["vox", "stl", "png"] {
        assert!(sandbox.read(&format!("a.{format}")) == sandbox.read(&format!("b.{format}")));
    }
}

struct Refusing(io::ErrorKind);

impl io::Write for Refusing {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_failed_write_is_not_called_a_failed_read() {
    let voxels = VoxelSet::new([([0; 3], 1)]).unwrap();
    let palette = Palette::new([[9; 3]]);
    for kind in [io::ErrorKind::StorageFull, io::ErrorKind::PermissionDenied] {
        let mut export = Export::new(&voxels, &palette, Format::Xyz, &Options::default()).unwrap();
        let error = export.write(&mut Refusing(kind), &()).unwrap_err();
        assert!(matches!(&error, formats::Error::Io(error) if error.kind() == kind));
        let error = Error::from(error);
        assert!(
            matches!(&error, Error::Output(message) if message.starts_with("cannot write")),
            "{error}"
        );
    }
}

#[test]
fn any_volume_is_exported_in_one_call_or_not_at_all() {
    let sandbox = Sandbox::new();
    let palette = Palette::new([[9; 3]]);
    let export = |side, name| {
        voxlathe::export(&Dots { side }, &palette, sandbox.path(name), &Options::default())
    };
    assert_eq!(export(4, "a.raw").unwrap().written.bytes, 9);
    assert_eq!(sandbox.read("a.raw"), [1, 0, 1, 0, 0, 0, 1, 0, 1]);
    assert_eq!(export(100_000, "a.vox").unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(export(i32::MAX, "a.xyz").unwrap_err().kind(), ErrorKind::InvalidInput);
    assert_eq!(export(4, "a.fbx").unwrap_err().kind(), ErrorKind::InvalidOption);
    assert_eq!(sandbox.names(""), ["a.nhdr", "a.raw"]);
}
