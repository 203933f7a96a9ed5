//! Runs commands on a RAM disk, and takes their time and peak memory.

use std::{
    fmt, fs,
    hash::{DefaultHasher, Hasher},
    io::{self, BufRead, BufReader, Read},
    path::PathBuf,
    process::{Child, Command, Stdio},
    time::Instant,
};

use wait4::Wait4;

/// The bytes of a mebibyte.
pub const MIB: f64 = (1 << 20) as f64;

#[derive(Clone, Copy)]
pub struct Sample {
    pub seconds: f64,
    pub peak_bytes: u64,
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let places = if self.seconds < 0.1 { 3 } else { 2 };
        write!(f, "{:.places$} s, {} MiB", self.seconds, self.peak_bytes.div_ceil(1 << 20))
    }
}

/// The median time, with the highest peak of any run.
pub fn median(mut samples: Vec<Sample>) -> Sample {
    samples.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    let peak_bytes = samples.iter().map(|sample| sample.peak_bytes).max().unwrap();
    Sample { peak_bytes, ..samples[samples.len() / 2] }
}

/// What to print after a target.
pub fn verdict(found: f64, target: f64) -> &'static str {
    if found <= target { "" } else { ", MISSED" }
}

fn time<T>(mut command: Command, read: impl FnOnce(&mut Child) -> T) -> (Sample, T) {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let output = read(&mut child);
    let used = child.wait4().unwrap();
    assert!(used.status.success(), "{command:?} failed");
    (Sample { seconds: start.elapsed().as_secs_f64(), peak_bytes: used.rusage.maxrss }, output)
}

/// Runs a command into a pipe, and counts the bytes that come out.
pub fn drain(command: Command) -> (Sample, u64) {
    time(command, |child| {
        let mut pipe = BufReader::with_capacity(1 << 20, child.stdout.take().unwrap());
        let mut total = 0;
        while let length @ 1.. = pipe.fill_buf().unwrap().len() {
            pipe.consume(length);
            total += length as u64;
        }
        total
    })
}

pub struct Bench {
    folder: tempfile::TempDir,
    filters: Vec<String>,
}

impl Bench {
    pub fn new(filters: Vec<String>) -> Self {
        let disk = std::env::var("RAM_DISK").unwrap_or("/dev/shm".into());
        let folder = tempfile::tempdir_in(disk).expect("set RAM_DISK to a folder with 1 GB free");
        Self { folder, filters }
    }

    /// Whether rows were asked for by name.
    pub fn is_filtered(&self) -> bool {
        !self.filters.is_empty()
    }

    pub fn wants(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write_stl(&self, name: &str, triangles: &[[glam::DVec3; 3]]) {
        const TITLE_BYTES: usize = 80;
        let mut stl = vec![0; TITLE_BYTES];
        stl.extend((triangles.len() as u32).to_le_bytes());
        for corners in triangles {
            // The normal comes first, and two spare bytes last.
            let vectors = [glam::DVec3::ZERO].iter().chain(corners);
            let numbers = vectors.flat_map(|vector| vector.as_vec3().to_array());
            stl.extend(numbers.flat_map(f32::to_le_bytes).chain([0; 2]));
        }
        fs::write(self.path(name), stl).unwrap();
    }

    pub fn voxlathe(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_voxlathe"));
        command.args(arguments.split(' '));
        command
    }

    /// Runs a command with an empty folder `out`. One that prints only a number has timed itself.
    pub fn run(&self, mut command: Command) -> Sample {
        if self.path("out").exists() {
            fs::remove_dir_all(self.path("out")).unwrap();
        }
        fs::create_dir(self.path("out")).unwrap();
        command.current_dir(self.folder.path());
        let (sample, output) =
            time(command, |child| io::read_to_string(child.stdout.take().unwrap()).unwrap());
        Sample { seconds: output.trim().parse().unwrap_or(sample.seconds), ..sample }
    }

    /// A hash of the voxel data of a file, without the parts in which writers may differ.
    pub fn digest(&self, name: &str) -> u64 {
        let mut file = BufReader::new(fs::File::open(self.path(name)).unwrap());
        let (mut hasher, mut block) = (DefaultHasher::new(), Vec::new());
        if name.ends_with(".ply") {
            (&mut file).lines().find(|line| line.as_ref().unwrap() == "end_header");
        }
        if name.ends_with(".vox") {
            // Only the XYZI chunks count.
            file.seek_relative(20).unwrap();
            let mut head = [0; 12];
            while file.read_exact(&mut head).is_ok() {
                let mut content =
                    (&mut file).take(u32::from_le_bytes(head.as_chunks().0[1]).into());
                while (&mut content).take(1 << 16).read_to_end(&mut block).unwrap() > 0 {
                    hasher.write(if head.starts_with(b"XYZI") { &block } else { &[] });
                    block.clear();
                }
            }
        }
        while (&mut file).take(1 << 16).read_to_end(&mut block).unwrap() > 0 {
            hasher.write(&block);
            block.clear();
        }
        hasher.finish()
    }
}
