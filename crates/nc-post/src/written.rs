//! What the writer knows of a program, and the text alone does not tell.

use nc_path::Role;

use crate::Warning;

/// What there is to say about a program that was written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Written {
    pub(crate) blocks: usize,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) sections: Vec<Section>,
    /// The lines from which the cuts have another role, in order.
    pub(crate) roles: Vec<(usize, Role)>,
    /// The lines of the rapids that turn a wrapped A axis, each with the angle before wrapping.
    pub(crate) rapid_angles: Vec<(usize, f64)>,
}

/// The lines of one operation, which run up to the next section's first.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Section {
    pub first_line: usize,
    pub operation: usize,
    pub name: Option<String>,
}

impl Written {
    /// The number of motion blocks, not counting any in the post's fixed lines.
    pub const fn blocks(&self) -> usize {
        self.blocks
    }

    /// Where the program falls short of the options.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The index of the toolpath's operation that this line of the text, from 1, belongs to. The
    /// lines that open the program belong to none, and those that close it to the last.
    pub fn operation_at(&self, line: usize) -> Option<usize> {
        self.section_at(line).map(|section| section.operation)
    }

    pub(crate) fn section_at(&self, line: usize) -> Option<&Section> {
        self.sections[..self.sections.partition_point(|section| section.first_line <= line)].last()
    }

    pub(crate) fn rapid_angle_at(&self, line: usize) -> Option<f64> {
        let index = self.rapid_angles.binary_search_by_key(&line, |&(line, _)| line).ok()?;
        Some(self.rapid_angles[index].1)
    }

    pub(crate) fn role_at(&self, line: usize) -> Role {
        let earlier = &self.roles[..self.roles.partition_point(|&(first, _)| first <= line)];
        earlier.last().map_or(Role::Unknown, |&(_, role)| role)
    }
}
