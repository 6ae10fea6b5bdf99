//! Which objects lead to which. Pages share them freely, and forms may lead back to themselves.

use std::ops::Range;

use super::Runs;

/// An index into a graph.
pub(super) type Node = usize;

#[derive(Default)]
pub(super) struct Graph {
    successors: Vec<Vec<Node>>,
}

impl Graph {
    pub fn add(&mut self) -> Node {
        self.successors.push(Vec::new());
        self.successors.len() - 1
    }

    pub fn link(&mut self, from: Node, to: Node) {
        self.successors[from].push(to);
    }

    pub fn successors(&self, node: Node) -> &[Node] {
        &self.successors[node]
    }

    /// What `starts` lead to without going on from a node that `is_end`. Loops apart, each comes
    /// before all that it leads to.
    pub fn reached(&self, starts: &[Node], is_end: impl Fn(Node) -> bool) -> Vec<Node> {
        let (mut order, mut is_seen) = (Vec::new(), vec![false; self.successors.len()]);
        let mut path = vec![(None, starts.iter())];
        while let Some((node, rest)) = path.last_mut() {
            match rest.find(|&&next| !std::mem::replace(&mut is_seen[next], true)) {
                Some(&next) if is_end(next) => order.push(next),
                Some(&next) => path.push((Some(next), self.successors[next].iter())),
                None => {
                    order.extend(*node);
                    path.pop();
                }
            }
        }
        order.reverse();
        order
    }

    /// For each node, the positions in `starts`, counted from 1, of those that lead to it.
    ///
    /// A node hands on all that it has gathered at once, so an object that every page shares costs
    /// no more than any other. Only a loop calls for another round.
    pub fn origins(&self, starts: &[Node]) -> Vec<Runs> {
        let mut known = vec![Runs::default(); self.successors.len()];
        let mut news: Vec<Vec<Range<usize>>> = vec![Vec::new(); known.len()];
        for (&start, number) in starts.iter().zip(1..) {
            news[start].push(number..number + 1);
        }
        let order = self.reached(starts, |_| false);
        while news.iter().any(|it| !it.is_empty()) {
            for &node in &order {
                let all: Runs = known[node]
                    .ranges()
                    .chain(std::mem::take(&mut news[node]))
                    .collect();
                if all != known[node] {
                    for &next in &self.successors[node] {
                        news[next].extend(all.ranges());
                    }
                    known[node] = all;
                }
            }
        }
        known
    }
}
