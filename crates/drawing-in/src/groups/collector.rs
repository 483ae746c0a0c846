//! Sorts entities into groups while a file is parsed.

use std::collections::HashMap;

use super::group::{Fault, Group, Groups, LayerMatch, LeftOutNames, Properties};
use crate::sketch::Sketch;
use crate::{Choice, Error, limits};

#[derive(Debug)]
pub(crate) struct Collector<'a> {
    groups: Groups,
    numbers: HashMap<Properties, usize>,
    choice: &'a Choice,
    /// The points so far off the options' layers, and on them. Each has the whole limit, so that a
    /// dense layer which nobody asked for cannot spoil the reading of another.
    points: [usize; 2],
}

impl<'a> Collector<'a> {
    #[cfg(feature = "dxf")]
    pub(crate) fn of_entities(common: Sketch, choice: &'a Choice) -> Self {
        Self::new(common, choice, LeftOutNames::ENTITIES)
    }

    #[cfg(feature = "svg")]
    pub(crate) fn of_elements(common: Sketch, choice: &'a Choice) -> Self {
        Self::new(common, choice, LeftOutNames::ELEMENTS)
    }

    fn new(common: Sketch, choice: &'a Choice, names: LeftOutNames) -> Self {
        let groups = Groups { common, list: Vec::new(), names };
        Self { groups, numbers: HashMap::new(), choice, points: [0; 2] }
    }

    pub(crate) fn finish(self) -> Groups {
        self.groups
    }

    /// Where to put a warning that holds whatever is chosen.
    #[cfg(feature = "svg")]
    pub(crate) fn common(&mut self) -> &mut Sketch {
        &mut self.groups.common
    }

    /// Records something that is left out, and that no layer counts among its entities.
    pub(crate) fn leave_out(&mut self, properties: Properties, what: &str) {
        self.group(properties).sketch.left_out.add(what, 1);
    }

    /// Refuses more points with these properties once the limit has been passed.
    pub(crate) fn check_room(&self, properties: &Properties) -> Result<(), Error> {
        limits::POINTS.check(self.points[self.budget(properties)])
    }

    /// Counts `entities`, and lets `draw` add them to their group. What is wrong with the entities
    /// themselves is kept for whoever chooses the group; only other errors are returned.
    pub(crate) fn add(
        &mut self,
        properties: Properties,
        entities: usize,
        draw: impl FnOnce(&mut Sketch) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (budget, room) = (self.budget(&properties), self.check_room(&properties));
        let so_far = self.points[budget];
        let group = self.group(properties);
        *group.entities.get_or_insert(0) += entities;
        let before = group.sketch.vertices();
        let drawn = room.and_then(|()| draw(&mut group.sketch));
        let mut total = so_far + (group.sketch.vertices() - before);
        let fault = match drawn.and_then(|()| limits::POINTS.check(total)) {
            Ok(()) => None,
            Err(Error::Malformed { position, cause }) => Some(Fault::Malformed(position, cause)),
            Err(error) if limits::POINTS.caused(&error) => {
                // A curve that was refused unflattened still uses up the limit, or each of many
                // such curves could take as long again.
                total = total.max(limits::POINTS.most + 1);
                Some(Fault::TooManyPoints)
            }
            Err(error) => return Err(error),
        };
        group.fault = group.fault.take().or(fault);
        self.points[budget] = total;
        Ok(())
    }

    fn budget(&self, properties: &Properties) -> usize {
        usize::from(properties.layer_match(self.choice) == LayerMatch::Read)
    }

    fn group(&mut self, properties: Properties) -> &mut Group {
        let Groups { common, list, .. } = &mut self.groups;
        let number = *self.numbers.entry(properties).or_insert_with_key(|properties| {
            let (properties, sketch) = (properties.clone(), common.emptied());
            list.push(Group { properties, entities: None, sketch, fault: None });
            list.len() - 1
        });
        &mut list[number]
    }
}
