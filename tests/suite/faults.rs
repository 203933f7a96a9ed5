//! Files, pipes and signals: nothing is lost, and nothing is left behind.

use std::{
    fs,
    io::Read,
    os::unix::{
        fs::{FileTypeExt, PermissionsExt, symlink},
        process::ExitStatusExt,
    },
    process::Stdio,
};

use crate::support::Sandbox;

#[test]
fn outputs_get_ordinary_permissions() {
    let sandbox = Sandbox::new();
    assert!(sandbox.shell(r#"umask 027; "$0" ball -r 2 -o a.raw"#).status.success());
    for name in ["a.raw", "a.nhdr"] {
        assert_eq!(fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777, 0o640);
    }
}

#[test]
fn a_link_is_followed_and_stays_a_link() {
    let sandbox = Sandbox::new();
    sandbox.write("real/a.xyz", "old");
    symlink("real/a.xyz", sandbox.path("link.xyz")).unwrap();
    sandbox.refuses("ball -r 0 -o link.xyz -o real/a.xyz", 2, &["twice"]);
    sandbox.run("ball -r 0 -o link.xyz");
    assert!(sandbox.path("link.xyz").is_symlink());
    assert_eq!(sandbox.text("real/a.xyz"), "0 0 0 200 200 200\n");
}

#[test]
fn a_write_that_fails_halfway_leaves_every_old_file() {
    let sandbox = Sandbox::new();
    for format in ["vox", "ply", "raw", "xyz", "stl", "3mf", "glb", "png"] {
        let name = format!("b.{format}");
        sandbox.write(&name, "old");
        let before = sandbox.names("");
        let output = sandbox.shell(&format!(r#"ulimit -f 64; "$0" ball -r 60 -o {name}"#));
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), message.lines().count()), (Some(1), 1), "{message}");
        assert!(message.contains(&name) && message.contains("free some space"), "{message}");
        assert_eq!((sandbox.text(&name), sandbox.names("")), ("old".into(), before));
    }
    sandbox.refuses("ball -r 9 -o b.vox -o /dev/full --format ply", 1, &["/dev/full", "space"]);
    assert_eq!(sandbox.text("b.vox"), "old");
}

#[test]
fn a_signal_leaves_the_old_file_and_no_temporary_one() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let sandbox = Sandbox::new();
        sandbox.write("a.vox", "old");
        // The pipe is not drained, which holds the run after a.vox is staged.
        let mut command = sandbox.command("ball -r 60 -o a.vox -o - --format ply");
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0; 3]).unwrap();
        assert_eq!(sandbox.names("").len(), 2);
        assert!(sandbox.shell(&format!("kill -{name} {}", child.id())).status.success());
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(
            (sandbox.names(""), sandbox.text("a.vox")),
            (vec!["a.vox".into()], "old".into())
        );
    }
}

#[test]
fn a_named_pipe_is_written_to_and_not_replaced() {
    let sandbox = Sandbox::new();
    let output = sandbox.shell(r#"mkfifo a.xyz; cat a.xyz & "$0" ball -r 0 -q -o a.xyz; wait"#);
    assert_eq!(output.stdout, b"0 0 0 200 200 200\n");
    assert!(fs::metadata(sandbox.path("a.xyz")).unwrap().file_type().is_fifo());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new();
    for format in ["xyz", "raw", "vox", "stl", "3mf"] {
        let mut command = sandbox.command(&format!("ball -r 150 -o - --format {format}"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 3]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{format}");
    }
}

#[test]
fn a_file_name_cannot_add_a_field_to_a_header() {
    let sandbox = Sandbox::new();
    let output = sandbox.command("ball -r 1 -o").arg("a\nencoding: gzip.raw").output().unwrap();
    assert_eq!((output.status.code(), sandbox.names("")), (Some(2), Vec::new()));
    sandbox.run("ball -r 1 -o LIST.raw");
    assert!(sandbox.text("LIST.nhdr").ends_with("\ndata file: ./LIST.raw\n"));
}

#[test]
fn a_replaced_file_keeps_its_permissions() {
    let sandbox = Sandbox::new();
    let modes = [("a.raw", 0o600), ("a.nhdr", 0o666), ("a.stl", 0o444)];
    for (name, mode) in modes {
        sandbox.write(name, "old");
        fs::set_permissions(sandbox.path(name), fs::Permissions::from_mode(mode)).unwrap();
    }
    sandbox.run("ball -r 2 -o a.raw -o a.stl");
    for (name, mode) in modes {
        assert_eq!(fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777, mode);
        assert_ne!(sandbox.read(name), b"old");
    }
    assert_eq!(sandbox.names(""), ["a.nhdr", "a.raw", "a.stl"]);
}

#[test]
fn processes_that_write_one_raw_leave_a_matching_pair() {
    let sandbox = Sandbox::new();
    for _ in 0..20 {
        let output =
            sandbox.shell(r#"for r in 1 2 3 4; do "$0" ball -r $r -q -o a.raw & done; wait"#);
        assert_eq!(output.stderr, b"");
        let side = (sandbox.read("a.raw").len() as f64).cbrt().round();
        assert!(sandbox.text("a.nhdr").contains(&format!("sizes: {side} {side} {side}\n")));
        assert_eq!(sandbox.names(""), ["a.nhdr", "a.raw"]);
    }
}

#[test]
fn an_output_that_cannot_be_put_in_place_restores_the_others() {
    let sandbox = Sandbox::new();
    sandbox.write("a.vox", "old");
    // The pipe holds the run while a folder takes the place of its last file.
    let mut command = sandbox.command("ball -r 60 -o a.vox -o b.vox -o c.vox -o - --format ply");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 3]).unwrap();
    sandbox.write("c.vox/in-the-way", "");
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("c.vox"));
    assert_eq!(sandbox.text("a.vox"), "old");
    assert_eq!(sandbox.names(""), ["a.vox", "c.vox"]);
}
