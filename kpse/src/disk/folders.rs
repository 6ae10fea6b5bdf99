//! The directories of one path element, in the order in which they are searched.

use std::sync::{Arc, Mutex};

use crate::base::lock;

/// The directories that a path element stands for, each with a final slash.
///
/// A directory in which a file is found moves up behind those that were lucky before it.
/// kpathsea does that for speed, but it shows in the results of later searches.
pub struct Folders {
    names: Vec<Vec<u8>>,
    ranking: Mutex<Ranking>,
}

struct Ranking {
    order: Arc<Vec<usize>>,
    promoted: usize,
}

impl Folders {
    pub(super) fn new(names: Vec<Vec<u8>>) -> Self {
        let order = Arc::new((0..names.len()).collect());
        Self {
            names,
            ranking: Mutex::new(Ranking { order, promoted: 0 }),
        }
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// The directories in their present order, each with its number for [`Self::promote`].
    pub fn iter(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let order = Arc::clone(&lock(&self.ranking).order);
        (0..order.len()).map(move |rank| (order[rank], &self.names[order[rank]][..]))
    }

    /// Notes that a file was found in a directory.
    pub fn promote(&self, folder: usize) {
        let Ranking { order, promoted } = &mut *lock(&self.ranking);
        if let Some(distance) = order[*promoted..].iter().position(|&other| other == folder) {
            Arc::make_mut(order)[*promoted..][..=distance].rotate_right(1);
            *promoted += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Folders;

    #[test]
    fn lucky_folders_lead_in_the_order_of_their_luck() {
        let folders = Folders::new(vec![Vec::new(); 4]);
        for lucky in [2, 3, 2] {
            folders.promote(lucky);
        }
        assert_eq!(
            folders.iter().map(|(number, _)| number).collect::<Vec<_>>(),
            [2, 3, 0, 1]
        );
    }
}
