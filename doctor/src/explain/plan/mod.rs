//! Makes a plan safe: adds what each step needs first, and what keeps it from doing harm.

mod updmap;

use std::path::Path;

use super::remedies::{refresh_around, unreadable};
use crate::diagnostic::{Diagnostic, Step};
use crate::world::World;
use crate::world::trees::{self, Listing};
use crate::world::updmap::Owner;

/// Every plan passes through here once, just before it leaves this layer. The cause gains a clause
/// for each obstacle that is found.
pub fn make_safe(mut diagnostic: Diagnostic, world: &World) -> Diagnostic {
    let steps = std::mem::take(&mut diagnostic.plan);
    let mut planner = Planner {
        world,
        diagnostic,
        owner: Owner::System,
    };
    for step in steps {
        match step {
            Step::Updmap(call) => {
                // The words for the call come after those for the steps that it needs first.
                let plan = &mut planner.diagnostic.plan;
                let (words, start) = (plan.pop_if(|it| matches!(it, Step::Words(_))), plan.len());
                planner.add_updmap(call.changes);
                let plan = &mut planner.diagnostic.plan;
                let own = plan[start..]
                    .iter()
                    .position(|it| matches!(it, Step::Updmap(_)));
                let at = start + own.unwrap_or(0);
                plan.splice(at..at, words);
            }
            step => {
                planner.explain(&step);
                planner.add([step]);
            }
        }
    }
    if planner.would_stop_updmap() {
        planner.add_updmap(Vec::new());
    }
    planner.diagnostic
}

struct Planner<'a> {
    world: &'a World,
    diagnostic: Diagnostic,
    /// Of the updmap that is being called.
    owner: Owner,
}

impl Planner<'_> {
    fn because(&mut self, clause: impl ToString) {
        self.diagnostic.cause.push(clause.to_string());
    }

    fn explain(&mut self, step: &Step) {
        if let Step::Refresh(tree) = step
            && let Some(closed) = self.closed_listing(tree)
        {
            self.diagnostic.cause.extend(closed.cause);
        }
    }

    fn closed_listing(&self, tree: &Path) -> Option<Diagnostic> {
        let file = Listing::of(tree, &self.world.disk).file?;
        (!self.world.disk.may_read(&file)).then(|| unreadable(&file, self.world))
    }

    fn add(&mut self, steps: impl IntoIterator<Item = Step>) {
        let (world, disk) = (self.world, &self.world.disk);
        let is_closed = |directory: &Path| disk.closed(directory).is_some();
        for step in steps {
            let mut next = None;
            self.diagnostic.needs_root |= match &step {
                Step::Refresh(tree) => {
                    let listing = Listing::of(tree, disk);
                    let declined = || listing.file.clone().filter(|_| listing.is_declined());
                    let emptying = || Vec::from_iter(declined().map(Step::EmptyListing));
                    let first = self
                        .closed_listing(tree)
                        .map_or_else(emptying, |closed| closed.plan);
                    self.diagnostic.plan.extend(first);
                    !listing.is_writable()
                }
                Step::SetAside(file, _) => {
                    next = refresh_around(file, world);
                    file.parent().is_some_and(is_closed)
                }
                Step::CopyInto(_, directory) => is_closed(directory),
                Step::MoveInto(file, directory) => {
                    is_closed(directory) || file.parent().is_some_and(is_closed)
                }
                Step::Install(_) => world.packages().needs_root,
                Step::BuildFormat(Owner::System, _) => {
                    trees::named("TEXMFSYSVAR", world.kpse()).is_some_and(|it| is_closed(&it))
                }
                _ => false,
            };
            self.diagnostic.plan.push(step);
            self.add(Vec::from_iter(next));
        }
    }

    /// Leaves the steps out if the plan ends in their commands. One mktexlsr serves a whole tree.
    fn add_once(&mut self, steps: impl IntoIterator<Item = Step>) {
        let start = self.diagnostic.plan.len();
        self.add(steps);
        let (old, new) = self.diagnostic.plan.split_at(start);
        let [old, new] =
            [old, new].map(|steps| Vec::from_iter(steps.iter().filter(|it| it.is_command())));
        if !new.is_empty() && old.ends_with(&new) {
            self.diagnostic.plan.truncate(start);
        }
    }

    /// A new ls-R can show updmap an updmap.cfg with entries that stop it.
    fn would_stop_updmap(&self) -> bool {
        let plan = &self.diagnostic.plan;
        let is_shown =
            |file: &Path| refresh_around(file, self.world).is_some_and(|it| plan.contains(&it));
        let latent = || self.world.latent_dead_entries();
        plan.iter().any(|step| matches!(step, Step::Refresh(_)))
            && !plan.iter().any(|step| matches!(step, Step::Updmap(_)))
            && latent().iter().any(|(entry, _)| is_shown(&entry.file))
    }
}
