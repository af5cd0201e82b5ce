//! Numbers the objects that a program's addresses can reach.

use std::ops::Range;

use armforth_plain::{Kind, Object, Program, Reach};

use crate::ir::index_type;

index_type!(
    /// An object, by its place in order of address.
    ObjectId
);

/// Every live word, all the user's data, and each place that the source marked with `HERE`.
#[derive(Default)]
pub struct Objects {
    all: Vec<(Object, Range<u32>)>,
}

impl Objects {
    pub fn of(program: &Program, reach: &Reach) -> Objects {
        let words = program.words.iter().filter(|(xt, word)| {
            reach.live.contains(xt) || !word.library && matches!(word.kind, Kind::Data { .. })
        });
        let data = program
            .user_data
            .iter()
            .filter_map(|range| program.data_at(range.start));
        let pointed_at = program
            .provenance
            .cells
            .keys()
            .filter_map(|&cell| program.pointee(cell)?.object());
        let mut objects: Vec<Object> = words
            .map(|(&xt, _)| Object::Word(xt))
            .chain(data)
            .chain(pointed_at)
            .collect();
        objects.sort_unstable_by_key(|&object| order(object));
        objects.dedup();
        let with_extent = |object| {
            let extent = program.extent(object);
            (object, extent.start.0..extent.end.0)
        };
        Objects {
            all: objects.into_iter().map(with_extent).collect(),
        }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = ObjectId> + use<> {
        (0..self.all.len() as u32).map(ObjectId)
    }

    pub fn id(&self, object: Object) -> Option<ObjectId> {
        let index = self
            .all
            .binary_search_by_key(&order(object), |&(object, _)| order(object));
        index.ok().map(|index| ObjectId(index as u32))
    }

    pub fn object(&self, id: ObjectId) -> Object {
        self.all[id].0
    }

    /// Where its data lies.
    pub fn extent(&self, id: ObjectId) -> Range<u32> {
        self.all[id].1.clone()
    }

    /// The object whose data holds a byte.
    pub fn holding(&self, address: u32) -> Option<ObjectId> {
        let later = self
            .all
            .partition_point(|(object, _)| object.start().0 <= address);
        let index = (0..later)
            .rev()
            .find(|&index| !self.all[index].1.is_empty())?;
        self.all[index]
            .1
            .contains(&address)
            .then_some(ObjectId(index as u32))
    }

    /// The objects that have data in a range.
    pub fn within(&self, range: Range<u32>) -> impl Iterator<Item = ObjectId> {
        let first = self
            .all
            .partition_point(|(object, _)| object.start().0 < range.start);
        let overlapping = (first.saturating_sub(1)..self.all.len())
            .take_while(move |&index| self.all[index].1.start < range.end)
            .filter(move |&index| {
                !self.all[index].1.is_empty() && self.all[index].1.end > range.start
            });
        overlapping.map(|index| ObjectId(index as u32))
    }
}

/// A mark comes before a word that is laid at the same address.
fn order(object: Object) -> (u32, bool) {
    (object.start().0, matches!(object, Object::Word(_)))
}
