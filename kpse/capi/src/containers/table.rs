//! `hash_table_type`: chains of keys with values, both of which stay the caller's.

use std::cell::Cell;
use std::ffi::{c_char, c_uint};

use kpse::internals::Topics;

use crate::layout::{Boolean, fatal, is_traced, with_default};
use crate::system::{say, xcalloc};
use crate::text::{Text, Texts};

/// It is valid if it has `size` buckets, whose entries are from `malloc` and have strings as keys.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Table {
    buckets: *const Link,
    size: c_uint,
}

type Link = Cell<*mut Entry>;

#[repr(C)]
struct Entry {
    key: Text,
    /// xdvi keeps numbers here, so it is read only when asked for as a string.
    value: Text,
    next: Link,
}

fn entry_at(link: &Link) -> Option<&Entry> {
    // SAFETY: a link is null or leads to an entry, by the rule of `Table`.
    unsafe { link.get().as_ref() }
}

/// A bucket, and the link of each of its entries.
fn links(bucket: &Link) -> impl Iterator<Item = &Link> {
    std::iter::successors(Some(bucket), |link| Some(&entry_at(link)?.next))
}

fn entries(bucket: &Link) -> impl Iterator<Item = &Entry> {
    links(bucket).filter_map(entry_at)
}

impl Table {
    fn buckets(&self) -> &[Link] {
        if self.buckets.is_null() || self.size == 0 {
            fatal(&[b"a hash table has no buckets"]);
        }
        // SAFETY: it has that many, by the rule of this type.
        unsafe { std::slice::from_raw_parts(self.buckets, self.size as usize) }
    }

    /// Programs walk the buckets themselves, so the order must be kpathsea's.
    fn bucket(&self, key: Text) -> &Link {
        let buckets = self.buckets();
        let step = |sum: c_uint, &byte: &u8| {
            sum.wrapping_mul(2).wrapping_add(byte as c_char as c_uint) % self.size
        };
        &buckets[key.bytes().iter().fold(0, step) as usize]
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn hash_create(size: c_uint) -> Table {
    let buckets = xcalloc(size as usize, size_of::<Link>()).cast();
    Table { buckets, size }
}

/// # Safety
/// `table` is a valid [`Table`], and `key` is a string that lasts as long as its entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hash_insert(table: &Table, key: Text, value: Text) {
    let (entry, next) = (
        xcalloc(1, size_of::<Entry>()).cast::<Entry>(),
        Link::default(),
    );
    // SAFETY: the block is new and large enough.
    unsafe { entry.write(Entry { key, value, next }) };
    let bucket = table.bucket(key);
    links(bucket).last().unwrap_or(bucket).set(entry);
}

/// Unix has nothing to normalise in a name.
///
/// # Safety
/// As for [`hash_insert`].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hash_insert_normalized(table: &Table, key: Text, value: Text) {
    // SAFETY: the terms are the same.
    unsafe { hash_insert(table, key, value) };
}

/// # Safety
/// `table` is a valid [`Table`]. `key`, `value` and the values of that key are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hash_remove(table: &Table, key: Text, value: Text) {
    let is_it = |entry: &&Entry| {
        entry.key.get() == key.get() && !value.is_null() && entry.value.get() == value.get()
    };
    let mut links = links(table.bucket(key));
    if let Some((link, entry)) = links.find_map(|link| Some((link, entry_at(link).filter(is_it)?)))
    {
        // SAFETY: the entry is from `malloc`, and nothing leads to it any more.
        unsafe { libc::free(link.replace(entry.next.get()).cast()) };
    }
}

/// # Safety
/// `table` is a valid [`Table`], and `key` is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hash_lookup(table: Table, key: Text) -> Texts {
    let matching = entries(table.bucket(key)).filter(|entry| entry.key.get() == key.get());
    let values: Vec<_> = matching.map(|entry| entry.value).collect();
    if is_traced(Topics::DATABASES) {
        trace_lookup(key, &values);
    }
    Texts::or_null(values)
}

fn trace_lookup(key: Text, values: &[Text]) {
    let show = |value: &Text| match with_default(|kpse| kpse.debug_hash_lookup_int.get().is_set()) {
        true => format!(" {}", value.as_nullable_ptr().addr().cast_signed()).into_bytes(),
        false => [b" ", value.shown()].concat(),
    };
    let shown: Vec<_> = values
        .iter()
        .take_while(|value| !value.is_null())
        .flat_map(show)
        .collect();
    let shown = if values.is_empty() {
        b" (nil)"
    } else {
        &shown[..]
    };
    say(&[b"kdebug:hash_lookup(", key.bytes(), b") =>", shown, b"\n"]);
}

/// # Safety
/// `table` is a valid [`Table`]. Unless only the summary is wanted, its values are strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hash_print(table: Table, only_summary: Boolean) {
    let (mut used, mut total) = (0_u32, 0_u32);
    for (number, bucket) in table
        .buckets()
        .iter()
        .enumerate()
        .filter(|(_, bucket)| !bucket.get().is_null())
    {
        let length = entries(bucket).count() as u32;
        (used, total) = (used + 1, total + length);
        if !only_summary.is_set() {
            let pairs = entries(bucket)
                .flat_map(|entry| [b" ", entry.key.shown(), b"=>", entry.value.shown()].concat());
            say(&[
                format!("{number:4} :{length:<5}").as_bytes(),
                &pairs.collect::<Vec<_>>(),
                b"\n",
            ]);
        }
    }
    let (size, share) = (table.size, used.wrapping_mul(100) / table.size);
    let chain = f64::from(total) / f64::from(used.max(1));
    say(&[format!(
        "{size} buckets, {used} nonempty ({share}%); {total} entries, average chain {chain:.1}.\n"
    )
    .as_bytes()]);
}
