//! Cycle time, by the model of Grbl's planner with unlimited look-ahead: straight blocks, constant
//! acceleration, and a speed at each corner that follows from the junction deviation.

use crate::{Feed, Operation, Point, Toolpath};

/// Arcs are timed as chords that stay this close to them, in millimetres.
const ARC_TOLERANCE: f64 = 0.001;
/// Blocks are timed about this many at a time, which bounds the memory and leaves the result as it is.
const LONGEST_QUEUE: usize = 4096;

/// What limits a machine's speed. Every value must be positive. The default is a mid-size router.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Machine {
    rapid: [f64; 3],
    acceleration: [f64; 3],
    junction_deviation: f64,
    #[cfg_attr(feature = "serde", serde(default))]
    exact_stop: bool,
}

impl Default for Machine {
    fn default() -> Self {
        Self {
            rapid: [5000.0, 5000.0, 2000.0],
            acceleration: [500.0, 500.0, 300.0],
            junction_deviation: 0.01,
            exact_stop: false,
        }
    }
}

/// A straight piece of the path, in millimetres and seconds.
struct Block {
    length: f64,
    direction: [f64; 3],
    acceleration: f64,
    top_speed: f64,
}

impl Machine {
    /// Sets the top speeds of X, Y and Z, in mm/min.
    #[must_use]
    pub const fn with_rapid(self, rapid: [f64; 3]) -> Self {
        Self { rapid, ..self }
    }

    /// Sets the accelerations of X, Y and Z, in mm/s².
    #[must_use]
    pub const fn with_acceleration(self, acceleration: [f64; 3]) -> Self {
        Self { acceleration, ..self }
    }

    /// Sets the junction deviation, in mm: the larger it is, the faster corners are taken.
    #[must_use]
    pub const fn with_junction_deviation(self, junction_deviation: f64) -> Self {
        Self { junction_deviation, ..self }
    }

    /// Makes the machine come to rest at the end of every move, as it does under G61.
    #[must_use]
    pub const fn with_exact_stop(self, exact_stop: bool) -> Self {
        Self { exact_stop, ..self }
    }

    /// The top speeds of X, Y and Z, in mm/min.
    pub const fn rapid(&self) -> [f64; 3] {
        self.rapid
    }

    /// The accelerations of X, Y and Z, in mm/s².
    pub const fn acceleration(&self) -> [f64; 3] {
        self.acceleration
    }

    /// The junction deviation, in mm.
    pub const fn junction_deviation(&self) -> f64 {
        self.junction_deviation
    }

    /// The highest speed at which a corner can be taken, in mm/s. `cosine` is that of the change of
    /// direction, so 1 is straight on (no limit) and -1 is a reversal (a stop). `acceleration` is
    /// what the axes that take part can give, in mm/s².
    ///
    /// This is Grbl's rule: the speed on the circle that touches both moves and passes the corner
    /// at the junction deviation.
    pub fn junction_speed(&self, cosine: f64, acceleration: f64) -> f64 {
        let cos_half_turn = ((1.0 + cosine) / 2.0).clamp(0.0, 1.0).sqrt();
        (acceleration * self.junction_deviation * cos_half_turn / (1.0 - cos_half_turn)).sqrt()
    }

    /// The seconds that the moves and their dwells take. Tool changes, the wait for the spindle
    /// and the way to each operation's start are not counted. An inverse-time move takes exactly the
    /// time that it asks for.
    pub fn cycle_time(&self, path: &Toolpath) -> f64 {
        path.operations().iter().map(|operation| self.operation_time(operation)).sum()
    }

    /// One operation's share of the [`cycle_time`](Self::cycle_time), in seconds.
    pub fn operation_time(&self, operation: &Operation) -> f64 {
        let mut seconds = 0.0;
        let mut queue = Queue::default();
        for segment in operation.segments() {
            let dwell = segment.motion().dwell();
            seconds += dwell;
            let feed = match segment.motion().feed() {
                Feed::Rapid => f64::INFINITY,
                Feed::PerMinute(feed) => feed,
                Feed::InverseTime(per_minute) => {
                    seconds += 60.0 / per_minute + self.run_to_rest(&mut queue);
                    continue;
                }
            };
            let mut at = segment.start();
            for next in segment.flatten(ARC_TOLERANCE) {
                queue.blocks.extend(self.block(at, next, feed));
                at = next;
            }
            // The look-ahead ends wherever the machine comes to rest.
            if dwell > 0.0 || self.exact_stop {
                seconds += self.run_to_rest(&mut queue);
            } else if queue.blocks.len() > queue.kept + LONGEST_QUEUE {
                seconds += self.run_settled(&mut queue);
            }
        }
        seconds + self.run_to_rest(&mut queue)
    }

    fn block(&self, from: Point, to: Point, feed: f64) -> Option<Block> {
        let length = from.distance(to);
        let direction = [to.x - from.x, to.y - from.y, to.z - from.z].map(|d| d / length);
        // Each axis has its own limit, and the one that reaches its limit first holds the others
        // back.
        let along = |limits: [f64; 3]| {
            (0..3).map(|axis| limits[axis] / direction[axis].abs()).fold(f64::INFINITY, f64::min)
        };
        (length > 0.0).then(|| Block {
            length,
            direction,
            acceleration: along(self.acceleration),
            top_speed: feed.min(along(self.rapid)) / 60.0,
        })
    }

    fn corner_speed(&self, before: &Block, after: &Block) -> f64 {
        let cosine: f64 = (0..3).map(|axis| before.direction[axis] * after.direction[axis]).sum();
        let speed = self.junction_speed(cosine, before.acceleration.min(after.acceleration));
        speed.min(before.top_speed).min(after.top_speed)
    }

    /// The highest speed at the end of each block from which the machine can stop after the last,
    /// and how many of those speeds no later block could raise.
    fn exit_limits(&self, blocks: &[Block]) -> (Vec<f64>, usize) {
        let (mut exits, mut settled) = (vec![0.0; blocks.len()], 0);
        for i in (1..blocks.len()).rev() {
            let corner = self.corner_speed(&blocks[i - 1], &blocks[i]);
            exits[i - 1] = corner.min(blocks[i].reach(exits[i]));
            // Where the corner sets the speed, the stop at the end has no more effect.
            if exits[i - 1] == corner {
                settled = settled.max(i);
            }
        }
        (exits, settled)
    }

    /// Empties the queue, and gives the time for that.
    fn run_to_rest(&self, queue: &mut Queue) -> f64 {
        queue.run(&self.exit_limits(&queue.blocks).0)
    }

    /// Runs the blocks whose speeds do not depend on what follows the queue, and gives their time.
    fn run_settled(&self, queue: &mut Queue) -> f64 {
        let (exits, settled) = self.exit_limits(&queue.blocks);
        queue.run(&exits[..settled])
    }
}

/// The blocks that have been looked ahead at, and not yet run.
#[derive(Default)]
struct Queue {
    blocks: Vec<Block>,
    /// At the start of the first.
    speed: f64,
    /// How many the last run left.
    kept: usize,
}

impl Queue {
    /// Runs one block for each of `exit_limits`, as fast as it can, and gives the time.
    fn run(&mut self, exit_limits: &[f64]) -> f64 {
        let mut seconds = 0.0;
        for (block, &limit) in self.blocks.drain(..exit_limits.len()).zip(exit_limits) {
            let exit = block.reach(self.speed).min(limit);
            seconds += block.time(self.speed, exit);
            self.speed = exit;
        }
        self.kept = self.blocks.len();
        seconds
    }
}

impl Block {
    /// The highest speed at one end, given the speed at the other.
    fn reach(&self, speed: f64) -> f64 {
        (speed * speed + 2.0 * self.acceleration * self.length).sqrt()
    }

    fn time(&self, entry: f64, exit: f64) -> f64 {
        // The speed rises to a peak, stays there, and falls. A short block never reaches its top
        // speed, and its peak is where speeding up meets braking.
        let ends = (entry * entry + exit * exit) / 2.0;
        let peak = self.top_speed.min((self.acceleration * self.length + ends).sqrt());
        let cruise = self.length - (peak * peak - ends) / self.acceleration;
        (2.0 * peak - entry - exit) / self.acceleration + cruise.max(0.0) / peak
    }
}
