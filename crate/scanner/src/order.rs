//! Sorting, through one instance of the standard sort: each instance costs kilobytes of module.

use std::cmp::Ordering;

/// The numbers below `count`, ordered by `compare` and then by themselves.
pub fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indices
}

/// A stable sort.
pub fn sort_by_key<T: Clone>(items: &mut Vec<T>, key: impl Fn(&T) -> usize) {
    let order = sorted_indices(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    *items = order.into_iter().map(|index| items[index].clone()).collect();
}
