//! Sorting, by one small merge sort: each instance of the standard sort adds 10 KB to the module.

use std::cmp::Ordering;

/// The numbers below `count`, ordered by `compare` and then by themselves.
pub fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    let mut merged = vec![0; count];
    let mut width = 1;
    while width < count {
        for (from, to) in indices.chunks(2 * width).zip(merged.chunks_mut(2 * width)) {
            let (mut left, mut right) = from.split_at(width.min(from.len()));
            for slot in to {
                let from_left = right.is_empty() || (!left.is_empty() && compare(left[0], right[0]).is_le());
                let side = if from_left { &mut left } else { &mut right };
                (*slot, *side) = (side[0], &side[1..]);
            }
        }
        std::mem::swap(&mut indices, &mut merged);
        width *= 2;
    }
    indices
}

/// A stable sort.
pub fn sort_by_key<T: Clone>(items: &mut Vec<T>, key: impl Fn(&T) -> usize) {
    let order = sorted_indices(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    *items = order.into_iter().map(|index| items[index].clone()).collect();
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        for count in 0..70 {
            let mut items: Vec<_> = (0..count).map(|index| (index * 37 % 11, index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            super::sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, expected);
        }
    }
}
