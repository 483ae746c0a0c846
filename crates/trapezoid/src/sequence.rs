//! A list whose neighbours are found in O(1), and which is searched and edited in O(log n).
//!
//! It is a treap threaded with a doubly linked list. The standard ordered sets will not do: a
//! sweep's edges have no fixed key, and the sweep needs to hold on to their slots.

use std::ops::{Index, IndexMut};

/// A handle on an item, valid until that is removed.
pub(crate) type Slot = usize;

struct Node<T> {
    item: T,
    parent: Option<Slot>,
    children: [Option<Slot>; 2],
    neighbours: [Option<Slot>; 2],
}

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// Never empty: slot [`Sequence::HEAD`] is the first item, and the root, for good.
pub(crate) struct Sequence<T>(Vec<Node<T>>);

impl<T> Sequence<T> {
    pub(crate) const HEAD: Slot = 0;

    pub(crate) fn new(head: T) -> Self {
        Self(vec![Node { item: head, parent: None, children: [None; 2], neighbours: [None; 2] }])
    }

    pub(crate) fn previous(&self, slot: Slot) -> Option<Slot> {
        self.0[slot].neighbours[LEFT]
    }

    pub(crate) fn next(&self, slot: Slot) -> Option<Slot> {
        self.0[slot].neighbours[RIGHT]
    }

    /// The last of the leading items that pass `test`. The head passes without being asked.
    pub(crate) fn last_where(&self, test: impl Fn(&T) -> bool) -> Slot {
        let (mut found, mut cursor) = (Self::HEAD, self.0[Self::HEAD].children[RIGHT]);
        while let Some(slot) = cursor {
            let passes = test(&self[slot]);
            found = if passes { slot } else { found };
            cursor = self.0[slot].children[usize::from(passes)];
        }
        found
    }

    pub(crate) fn insert_after(&mut self, before: Slot, item: T) -> Slot {
        let (slot, after) = (self.0.len(), self.next(before));
        self.0.push(Node { item, parent: None, children: [None; 2], neighbours: [None; 2] });
        // The new node becomes a leaf: the right child of the item before it, or, if that has one,
        // the left child of the item after it, which then has none.
        match (self.0[before].children[RIGHT], after) {
            (Some(_), Some(after)) => self.adopt(after, LEFT, Some(slot)),
            _ => self.adopt(before, RIGHT, Some(slot)),
        }
        self.link(before, Some(slot));
        self.link(slot, after);
        while priority(slot) < priority(self.parent(slot).0) {
            self.lift(slot);
        }
        slot
    }

    /// Removes any item but the head.
    pub(crate) fn remove(&mut self, slot: Slot) {
        // Rotate it down until it is a leaf, which can simply be cut off.
        while let Some(child) =
            self.0[slot].children.into_iter().flatten().min_by_key(|&child| priority(child))
        {
            self.lift(child);
        }
        let (parent, side) = self.parent(slot);
        self.adopt(parent, side, None);
        self.link(self.previous(slot).unwrap_or(Self::HEAD), self.next(slot));
    }

    fn link(&mut self, before: Slot, after: Option<Slot>) {
        self.0[before].neighbours[RIGHT] = after;
        if let Some(after) = after {
            self.0[after].neighbours[LEFT] = Some(before);
        }
    }

    fn adopt(&mut self, parent: Slot, side: usize, child: Option<Slot>) {
        self.0[parent].children[side] = child;
        if let Some(child) = child {
            self.0[child].parent = Some(parent);
        }
    }

    /// The parent of `slot`, and on which side of it `slot` hangs.
    fn parent(&self, slot: Slot) -> (Slot, usize) {
        let parent = self.0[slot].parent.unwrap_or(Self::HEAD);
        (parent, usize::from(self.0[parent].children[RIGHT] == Some(slot)))
    }

    /// Rotates `slot` above its parent.
    fn lift(&mut self, slot: Slot) {
        let (parent, side) = self.parent(slot);
        let (grandparent, parent_side) = self.parent(parent);
        self.adopt(parent, side, self.0[slot].children[1 - side]);
        self.adopt(slot, 1 - side, Some(parent));
        self.adopt(grandparent, parent_side, Some(slot));
    }
}

/// A scramble of the slot's number. The lowest is nearest the root, and the head's is 0.
fn priority(slot: Slot) -> u64 {
    /// 2⁶⁴ over the golden ratio, the multiplier of Fibonacci hashing.
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let once = (slot as u64).wrapping_mul(ODD);
    (once ^ (once >> 32)).wrapping_mul(ODD)
}

impl<T> Index<Slot> for Sequence<T> {
    type Output = T;

    fn index(&self, slot: Slot) -> &T {
        &self.0[slot].item
    }
}

impl<T> IndexMut<Slot> for Sequence<T> {
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.0[slot].item
    }
}
