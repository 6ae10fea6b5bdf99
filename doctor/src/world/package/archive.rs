//! Zip archives, read in memory and within limits.

use std::io::{self, Read, Seek, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use os::input::SIZE_LIMIT;
use zip::ZipArchive;
use zip::result::ZipError;

use super::Member;
use crate::read::FileKind;
use crate::world::limits::{self, Totals};

const MOST_ENTRIES: usize = 200_000;
/// Of all entries together, unpacked.
const TOTAL_LIMIT: u64 = 2 << 30;

/// A file, or the bytes of an archive within another.
pub trait Medium: Read + Seek + Send {}

impl<T: Read + Seek + Send> Medium for T {}

pub struct Archive(Mutex<ZipArchive<Box<dyn Medium>>>);

impl Archive {
    /// Reads every entry once, so that damage anywhere is an error here.
    pub fn open(medium: Box<dyn Medium>) -> Result<(Self, Vec<Member>), String> {
        let mut zip = ZipArchive::new(medium).map_err(|error| {
            format!("This is neither a directory nor a complete zip archive ({error})")
        })?;
        let mut totals = Totals::default();
        let members = members_of(&mut zip, &mut totals)?;
        let archive = Self(Mutex::new(zip));
        for member in &members {
            let unpacked = archive.unpack(member.entry, &mut io::sink());
            unpacked.map_err(|reason| format!("{}: {reason}", member.path.display()))?;
            if member.kind == FileKind::Map {
                totals.add_map(&archive.read(member.entry)?)?;
            }
        }
        Ok((archive, members))
    }

    pub fn read(&self, entry: usize) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        self.unpack(entry, &mut bytes).map(|()| bytes)
    }

    fn unpack(&self, entry: usize, out: &mut impl Write) -> Result<(), String> {
        let mut zip = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let file = zip.by_index(entry).map_err(unreadable)?;
        let size = file.size();
        match io::copy(&mut file.take(size + 1), out) {
            Ok(length) if length == size => Ok(()),
            Ok(_) => Err("The entry does not have the size that the archive states".into()),
            Err(error) => Err(unreadable(error.into())),
        }
    }
}

fn unreadable(error: ZipError) -> String {
    match error {
        ZipError::Io(error) => format!("The entry is damaged ({error})"),
        _ => format!("The entry cannot be unpacked ({error})"),
    }
}

fn members_of(
    zip: &mut ZipArchive<Box<dyn Medium>>,
    totals: &mut Totals,
) -> Result<Vec<Member>, String> {
    if zip.len() > MOST_ENTRIES {
        return Err(format!(
            "The archive is past the limit of {MOST_ENTRIES} entries"
        ));
    }
    let (mut members, mut total) = (Vec::new(), 0);
    for entry in 0..zip.len() {
        let file = zip.by_index_raw(entry).map_err(unreadable)?;
        let name = file.name().map_err(unreadable)?;
        let refuse = |reason: &str| format!("{name}: {reason}");
        let path = path_within(&name);
        let path = path.ok_or_else(|| refuse("The name leads outside the archive"))?;
        if file.is_symlink() {
            return Err(refuse(
                "The entry is a symlink, which not every system can unpack",
            ));
        }
        if file.size() > SIZE_LIMIT {
            let limit = SIZE_LIMIT >> 20;
            return Err(refuse(&format!("Larger than the limit of {limit} MiB")));
        }
        total += file.size();
        if total > TOTAL_LIMIT {
            let limit = TOTAL_LIMIT >> 30;
            return Err(format!(
                "Unpacked, the archive is past the limit of {limit} GiB"
            ));
        }
        limits::admit_size(&path, file.size()).map_err(|reason| refuse(&reason))?;
        totals.add_size(&path, file.size())?;
        if file.is_file() {
            members.push(Member::new(path, entry));
        }
    }
    Ok(members)
}

/// `None` if the name is absolute or goes up, on Unix or on Windows.
fn path_within(name: &str) -> Option<PathBuf> {
    let parts = || name.split(['/', '\\']);
    let is_absolute = name.starts_with(['/', '\\']) || name.get(1..2) == Some(":");
    let is_outside = is_absolute || parts().any(|part| part == "..");
    (!is_outside).then(|| parts().filter(|part| !matches!(*part, "" | ".")).collect())
}
