//! The studio's server. studio/tests drives its page.

#[path = "support/studio.rs"]
mod client;

use serde_json::{Value, json};

use crate::support::Sandbox;
use client::{Answer, Studio};

fn start(sandbox: &Sandbox) -> Studio {
    Studio::start(sandbox.command("studio"))
}

fn design(shape: &str, settings: Value) -> Value {
    json!({ "name": "it", "shape": shape, "settings": settings, "download": "stl" })
}

fn cup() -> Value {
    design("revolve", json!({ "preset": ["cup"], "wall": ["4"], "smooth": [] }))
}

fn ask(studio: &Studio, route: &str, design: &Value) -> Answer {
    studio.post(route, design.to_string())
}

/// The answer must be this refusal, and the server must still make a ball afterwards.
#[track_caller]
fn assert_refused(studio: &Studio, answer: Answer, status: u16, word: &str) {
    let text = answer.json().to_string();
    assert!(answer.status == status && text.contains(word), "{}: {text}", answer.status);
    let ball = ask(studio, "view", &design("ball", json!({ "radius": ["10"] })));
    assert_eq!(ball.json()["model"]["report"]["total"], 4873);
}

#[test]
fn only_the_studios_own_page_is_let_in() {
    let studio = start(&Sandbox::new());
    let Studio { port, token, .. } = &studio;
    let good = studio.head("session", 0);
    assert_eq!(studio.send(&good, b"").status, 200);
    assert_eq!(studio.send(&good.replace("127.0.0.1", "localhost"), b"").status, 200);
    let host = format!("Host: 127.0.0.1:{port}\r\n");
    let origin = format!("Origin: http://127.0.0.1:{port}\r\n");
    // These are only the words of headers. Every request goes to the studio that was started.
    for (head, word) in [
        (good.replace("127.0.0.1", "other.invalid"), "Host"),
        (good.replace(&host, "Host: 127.0.0.1\r\n"), "Host"),
        (good.replace(&host, ""), "Host"),
        (good.replace(&origin, "Origin: http://other.invalid\r\n"), "Origin"),
        (good.replace(&origin, "Origin: null\r\n"), "Origin"),
        (good.replace(&origin, ""), "Origin"),
        (good.replace(token, &"0".repeat(token.len())), "token"),
        (good.replace(token, &token[1..]), "token"),
        (good.replace(&format!("POST /{token}/session"), "GET /"), "token"),
    ] {
        assert_refused(&studio, studio.send(&head, b""), 403, word);
    }
}

#[test]
fn each_run_has_a_token_of_its_own() {
    let sandbox = Sandbox::new();
    let [one, other] = [(); 2].map(|()| start(&sandbox));
    assert!(one.token.len() == 32 && one.token != other.token);
    sandbox.refuses(
        &format!("studio --no-open --port {}", one.port),
        1,
        &["cannot listen", "--port"],
    );
}

#[cfg(target_os = "linux")]
#[test]
fn it_listens_on_loopback_alone_and_stops_on_ctrl_c() {
    use std::os::unix::process::ExitStatusExt;

    let mut studio = start(&Sandbox::new());
    let sockets = std::fs::read_to_string("/proc/net/tcp").unwrap();
    let listening = format!("0100007F:{:04X} 00000000:0000 0A", studio.port);
    assert!(sockets.contains(&listening));
    assert_eq!(studio.interrupt().signal(), Some(2));
}

#[test]
fn work_takes_a_post_and_pages_come_with_a_policy() {
    let sandbox = Sandbox::with_samples();
    let studio = start(&sandbox);
    let get = |path| studio.send(&studio.head(path, 0).replace("POST", "GET"), b"");
    let page = get("");
    assert!(page.status == 200 && page.body.starts_with(b"<!doctype html>"));
    assert!(page.head.contains("content-security-policy: default-src 'none'; script-src 'self';"));
    assert_refused(&studio, get("view"), 405, "POST");
    assert_refused(&studio, studio.post("main.js", ""), 405, "GET");
    for path in ["jar.csv", "../jar.csv", "upload/../jar.csv"] {
        assert_refused(&studio, get(path), 404, "no such page");
    }
}

#[test]
fn a_request_names_no_path() {
    let sandbox = Sandbox::with_samples();
    let before = sandbox.names("");
    let studio = start(&sandbox);
    let jar = sandbox.path("jar.csv").display().to_string();
    for route in ["view", "points", "download", "save"] {
        let refused = |settings, status, word| {
            assert_refused(
                &studio,
                ask(&studio, route, &design("revolve", settings)),
                status,
                word,
            );
        };
        refused(json!({ "profile": [jar] }), 400, "path");
        refused(json!({ "profile": ["-"] }), 400, "path");
        // The file is in the server's own folder, and is still not read.
        refused(json!({ "profile": ["jar.csv"] }), 200, "did not come with the design");
        refused(json!({ "preset": ["cup"], "output": ["cup.stl"] }), 400, "not a control");
        refused(json!({ "preset": ["cup"], "paint": [jar] }), 400, "path");
        refused(json!({ "preset": ["cup"], "template": ["cup.svg"] }), 400, "not a control");
        refused(json!({ "preset": ["cup"], "threads": ["999"] }), 400, "not a control");
        let mut named = cup();
        named["name"] = sandbox.path("cup").display().to_string().into();
        assert_refused(&studio, ask(&studio, route, &named), 400, "path");
    }
    let convert = design("convert", json!({ "file": ["jar.csv"] }));
    assert_refused(&studio, ask(&studio, "view", &convert), 200, "did not come with the design");
    let opened = studio.post("open", format!("[[job]]\nprofile = '{jar}'\n")).json();
    assert!(
        opened["designs"][0]["settings"]["profile"][0] == "jar.csv" && opened["files"] == json!({})
    );
    assert_eq!(sandbox.names(""), before);
}

#[test]
fn bodies_past_their_limits_are_refused_unread() {
    let studio = start(&Sandbox::new());
    for (route, limit, word) in [
        ("view", 64 << 10, "64 KiB"),
        ("upload/1", 64 << 20, "64 MiB"),
        ("open", 64 << 20, "64 MiB"),
    ] {
        assert_refused(&studio, studio.send(&studio.head(route, limit + 1), b""), 413, word);
    }
    let chunked = studio.head("view", 0).replace("Content-Length: 0", "Transfer-Encoding: chunked");
    let chunk = format!("10001\r\n{}", " ".repeat(0x10001));
    assert_refused(&studio, studio.send(&chunked, chunk.as_bytes()), 413, "64 KiB");
    assert_refused(&studio, studio.post("view", "{"), 400, "not a design");
    // A request that stalls holds up no other.
    let _stalled = studio.begin(&studio.head("view", 100), b"{");
    assert_refused(&studio, studio.post("open", "[[job"), 200, "line 1");
    let cut = "[[job]]\nshape = 'ball'\nradius = 5\nsubtract = 'box --size 3'\n";
    assert_refused(
        &studio,
        studio.post("open", cut),
        200,
        "line 4: the studio cannot show subtract",
    );
}

#[test]
fn work_past_its_limits_is_refused() {
    let studio = start(&Sandbox::new());
    for route in ["view", "download"] {
        for large in [
            design("ball", json!({ "radius": ["100000"] })),
            design("revolve", json!({ "preset": ["cup"], "voxel-size": ["0.01"] })),
            design("revolve", json!({ "preset": ["cup"], "height": ["50000"] })),
            design("revolve", json!({ "preset": ["cup"], "shrinkage": ["99"] })),
            design("revolve", json!({ "preset": ["cup"], "wall": ["4"], "capacity": ["1e9"] })),
            design(
                "revolve",
                json!({ "preset": ["cup"], "handles": ["1"], "handle-reach": ["900"] }),
            ),
            design("mould", json!({ "preset": ["cup"], "plaster": ["50"], "voxel-size": ["0.1"] })),
            design("sphere", json!({ "diameter": ["2000"] })),
            design("torus", json!({ "size": ["2000x900x9"] })),
            design("revolve", json!({ "points": ["0,0 9000,0 9000,5"] })),
        ] {
            assert_refused(&studio, ask(&studio, route, &large), 200, "limit of 1250");
        }
    }
    let woven =
        design("revolve", json!({ "preset": ["cup"], "flutes": ["50"], "ripples": ["41"] }));
    assert_refused(&studio, ask(&studio, "view", &woven), 200, "2050 crossings");
    let mut ball = design("ball", json!({ "radius": ["400"] }));
    ball["download"] = "ply".into();
    assert_refused(&studio, ask(&studio, "download", &ball), 200, "limit of 500 MB");
}

#[test]
fn of_many_views_the_newest_is_made_and_others_are_passed_over() {
    let studio = start(&Sandbox::new());
    let slow = design("ball", json!({ "radius": ["149"] })).to_string();
    let begin = |_| studio.begin(&studio.head("view", slow.len()), slow.as_bytes());
    let waiting: Vec<_> = (0..12).map(begin).collect();
    let statuses: Vec<_> = waiting.into_iter().map(|stream| Answer::read(stream).status).collect();
    assert!(statuses.contains(&409) && statuses[1..].contains(&200), "{statuses:?}");
}

#[test]
fn the_report_is_the_commands_however_the_pot_is_looked_at() {
    let sandbox = Sandbox::new();
    let studio = start(&sandbox);
    let mut fine = cup();
    fine["settings"]["voxel-size"] = json!(["0.2"]);
    fine["cutaway"] = true.into();
    fine["layer"] = 200.into();
    let view = ask(&studio, "view", &fine);
    let model = &view.json()["model"];
    let command = "revolve --preset cup --wall 4 --voxel-size 0.2 --smooth";
    assert_eq!(model["report"], sandbox.json(command));
    assert!(model["note"][1]["kind"] == "length" && view.file().starts_with(b"glTF"));
}

#[test]
fn every_download_has_the_bytes_of_the_command_that_is_shown() {
    let sandbox = Sandbox::new();
    let studio = start(&sandbox);
    let shapes = studio.post("session", "").json()["shapes"].take();
    let revolve = shapes.as_array().unwrap().iter().find(|shape| shape["name"] == "revolve");
    for download in revolve.unwrap()["downloads"].as_array().unwrap() {
        let mut cup = cup();
        cup["settings"]["voxel-size"] = json!(["2"]);
        cup["download"] = download["name"].clone();
        let command = ask(&studio, "view", &cup).json()["command"].take();
        sandbox.run(command.as_str().unwrap().strip_prefix("voxlathe ").unwrap());
        let answer = ask(&studio, "download", &cup);
        let name = answer.json()["name"].as_str().unwrap().to_owned();
        if name != "it.zip" {
            assert!(answer.file() == sandbox.read(&name), "{name}");
            continue;
        }
        let mut archive = zip::ZipArchive::new(std::io::Cursor::new(answer.file())).unwrap();
        for name in ["it.raw", "it.nhdr"] {
            let mut bytes = Vec::new();
            std::io::copy(&mut archive.by_name(name).unwrap(), &mut bytes).unwrap();
            assert!(bytes == sandbox.read(name), "{name}");
        }
    }
}

#[test]
fn a_download_in_colour_names_its_filaments() {
    let sandbox = Sandbox::new();
    let studio = start(&sandbox);
    let mut cup = cup();
    cup["settings"]["palette"] = json!(["swept=FFFFFF"]);
    cup["settings"]["stripe"] = json!(["80..90=FF0000"]);
    cup["download"] = "3mf".into();
    let notes = ask(&studio, "download", &cup).json()["warnings"].take();
    let text = "filaments of it.3mf: 1 is #FFFFFF, 2 is #FF0000";
    assert_eq!(notes, json!([[{ "kind": "prose", "text": text }]]));
}

#[test]
fn a_refusal_comes_as_pieces_and_its_suggestion_mends_it() {
    let studio = start(&Sandbox::new());
    let mut cup = cup();
    cup["settings"]["voxel-size"] = json!(["0.01"]);
    let error = ask(&studio, "view", &cup).json()["error"].take();
    let pieces = error["pieces"].as_array().unwrap();
    let suggestion = pieces.iter().find(|piece| piece["kind"] == "suggestion").unwrap();
    assert_eq!(suggestion["option"], "voxel_size");
    cup["settings"]["voxel-size"] = json!([suggestion["value"]]);
    cup["draft"] = true.into();
    assert_eq!(ask(&studio, "view", &cup).json()["error"], Value::Null);
}

#[test]
fn the_engine_reads_units_and_says_which_keys_go_together() {
    let studio = start(&Sandbox::new());
    let typed = |text, quantity| json!({ "text": text, "quantity": quantity });
    let texts = [
        typed("1 1/2in", "millimetres"),
        typed("2 dl", "millilitres"),
        typed("2 dl", "millimetres"),
    ];
    assert_eq!(ask(&studio, "amounts", &json!(texts)).json(), json!([38.1, 200.0, null]));

    let shapes = studio.post("session", "").json()["shapes"].take();
    let mould = shapes.as_array().unwrap().iter().find(|shape| shape["name"] == "mould");
    let rules = &mould.unwrap()["rules"];
    assert_eq!(rules["needs"]["flute-depth"], json!(["flutes"]));
    assert_eq!(rules["rivals"]["solid"], json!(["capacity", "wall"]));
    assert_eq!(rules["rivals"]["fix"], json!(["smooth"]));
}

#[test]
fn an_upload_is_carried_by_the_saved_design() {
    let sandbox = Sandbox::with_samples();
    let studio = start(&sandbox);
    let mut jar = design("revolve", json!({ "profile": ["my \"jar\".csv"], "wall": ["5"] }));
    assert_refused(&studio, ask(&studio, "save", &jar), 400, "plain name");
    jar["settings"]["profile"] = json!(["Ann's jar.csv"]);
    jar["files"] = json!({ "Ann's jar.csv": "ab" });
    assert_refused(&studio, ask(&studio, "save", &jar), 410, "again");
    studio.post("upload/ab", sandbox.read("jar.csv"));
    sandbox.write("away/it.toml", ask(&studio, "save", &jar).file());
    sandbox.run("batch away/it.toml");
    sandbox.run("revolve jar.csv --wall 5 -o it.stl");
    assert!(sandbox.read("away/it.stl") == sandbox.read("it.stl"));
}

#[test]
fn a_file_that_cannot_be_started_from_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("jobs.toml", "[[job]]\nradus = 3\n");
    sandbox.write("empty.csv", "");
    sandbox.refuses("studio --no-open absent.svg", 1, &["absent.svg", "cannot be read"]);
    sandbox.refuses("studio --no-open empty.csv", 1, &["empty.csv"]);
    sandbox.refuses("studio --no-open jobs.toml", 2, &["line 2", "'radius'"]);
}
