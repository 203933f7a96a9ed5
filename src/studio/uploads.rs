//! The files that the page has sent, kept in memory so that each is sent once.

use std::{
    collections::VecDeque,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use crate::batch::Carried;

/// The limit on any file that the page opens: that on a batch file.
pub const MAX_FILE_BYTES: usize = crate::batch::file::MAX_BYTES;
/// Past either of these, the file that has gone unused longest is dropped. The page still has it.
const MAX_FILES: usize = 64;
const MAX_TOTAL_BYTES: usize = 4 * MAX_FILE_BYTES;
const MAX_ID_LENGTH: usize = 64;

pub fn is_id(id: &str) -> bool {
    (1..=MAX_ID_LENGTH).contains(&id.len()) && id.chars().all(|c| c.is_ascii_hexdigit())
}

struct Upload {
    id: String,
    file: Arc<Carried>,
}

/// The one used last is at the back.
#[derive(Default)]
pub struct Uploads(Mutex<VecDeque<Upload>>);

impl Uploads {
    pub fn keep(&self, id: String, bytes: &[u8]) {
        let mut uploads = self.lock();
        uploads.retain(|upload| upload.id != id);
        uploads.push_back(Upload { id, file: Carried::new(bytes.into()) });
        while uploads.len() > MAX_FILES
            || uploads.iter().map(|upload| upload.file.bytes.len()).sum::<usize>() > MAX_TOTAL_BYTES
        {
            uploads.pop_front();
        }
    }

    pub fn get(&self, id: &str) -> Option<Arc<Carried>> {
        let mut uploads = self.lock();
        let place = uploads.iter().position(|upload| upload.id == id)?;
        let upload = uploads.remove(place)?;
        let file = Arc::clone(&upload.file);
        uploads.push_back(upload);
        Some(file)
    }

    fn lock(&self) -> MutexGuard<'_, VecDeque<Upload>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_file_unused_longest_makes_room() {
        let uploads = Uploads::default();
        (0..MAX_FILES).for_each(|id| uploads.keep(id.to_string(), b"old"));
        assert!(uploads.get("0").is_some());
        uploads.keep("a".into(), b"new");
        assert_eq!(["0", "1", "a"].map(|id| uploads.get(id).is_some()), [true, false, true]);
    }
}
