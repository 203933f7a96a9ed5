//! Whether files fit on their disks.

use std::{collections::HashMap, path::Path};

/// A disk that is too small.
pub(super) struct Shortage {
    /// The bytes of the last file and of those before it on the same disk.
    pub needed: u64,
    pub free: u64,
    pub is_shared: bool,
}

/// The bytes that each disk must take.
#[derive(Default)]
pub(super) struct Needs(HashMap<u64, u64>);

impl Needs {
    /// Adds a file, and fails if its disk cannot take it too.
    pub fn add(&mut self, file: &Path, bytes: u64) -> Result<(), Shortage> {
        let Some(folder) = file.ancestors().find(|folder| folder.is_dir()) else { return Ok(()) };
        let Some(Disk { id, free }) = Disk::of(folder) else { return Ok(()) };
        let needed = self.0.entry(id).or_default();
        *needed = needed.saturating_add(bytes);
        if *needed > free {
            return Err(Shortage { needed: *needed, free, is_shared: *needed > bytes });
        }
        Ok(())
    }
}

struct Disk {
    id: u64,
    free: u64,
}

impl Disk {
    #[cfg(any(unix, windows))]
    fn of(folder: &Path) -> Option<Self> {
        // Some network and virtual file systems report no size at all.
        let disk = fs4::statvfs(folder).ok().filter(|disk| disk.total_space() > 0)?;
        #[cfg(unix)]
        let id = folder.metadata().map_or(0, |folder| std::os::unix::fs::MetadataExt::dev(&folder));
        #[cfg(not(unix))]
        let id = disk.total_space();
        Some(Self { id, free: disk.available_space() })
    }

    /// WebAssembly has no disks.
    #[cfg(not(any(unix, windows)))]
    fn of(_folder: &Path) -> Option<Self> {
        None
    }
}
