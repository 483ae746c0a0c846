//! A first job for a drawing, for its user to finish.

use std::path::Path;

use drawing_in::{Circle, Contours, Document, Drawing};
use geo_types::Polygon;
use mill_job::internal::figure;
use mill_job::{Error, Job};
use toml_writer::ToTomlValue;

use crate::nesting::{Ring, parent};

const PREAMBLE: &str = "\
# A first job for mill-plan, made from what the drawing holds. A drawing does not say how deep
# anything is, so give each operation its depth, check its kind, and run `mill-plan job` on this file.
# The operations run in this order. A key at the top is the default for all of them.
";

/// Without a tool, a hole up to this size in mm is drilled, as the usual 6 mm end mill cannot bore it.
const USUAL_END_MILL: f64 = 6.0;

/// Circles that differ by no more than this, in mm, are of one size, which one choice takes.
const SAME_DIAMETER: f64 = 0.015;

/// A layer of this name, in any case, is taken for the stock's outline.
const STOCK_LAYER: &str = "stock";

/// The text of a commented job file that is to be saved at `path`. It has the job's own settings,
/// and an operation for the holes of each diameter, for the other inner contours, and for the
/// outline. It has no depth that the job does not give.
///
/// # Errors
///
/// If the drawing cannot be read.
pub fn suggest(job: &Job, path: impl AsRef<Path>) -> Result<String, Error> {
    if job.operation_count() > 0 {
        return Err(Error::setting(
            "this job has its operations already: give the drawing instead",
        ));
    }
    let document = job.read_document()?;
    let (layers, drawn_stock) = read_layers(job, &document)?;
    let [head, mut stock] = job.given_as_toml(path.as_ref());
    let mut text = format!("{PREAMBLE}\n{head}");
    // Examples carry their units, so that they hold in a job in inches too.
    for (key, example) in [
        ("tool", "tool = \"6mm\"              # the end mill's diameter, which is required"),
        ("feed", "feed = \"600mm/min\"        # to suit the material"),
        ("post", "post = \"linuxcnc\"         # the controller"),
    ] {
        text += &if job.is_given(key) { String::new() } else { format!("# {example}\n") };
    }
    if !job.is_given("thickness") {
        stock += "# thickness = \"12mm\"        # required for through cuts and tabs\n";
    }
    stock += &match drawn_stock {
        Some(layer) => format!("layer = {}\n", layer.to_toml_value()),
        None if job.is_given("stock-layer") || job.is_given("stock-margin") => String::new(),
        None => {
            "# margin = \"15mm\"           # if the stock ends this far from the part\n".to_owned()
        }
    };
    text += &format!("\n[stock]\n{stock}");

    let rings: Vec<Ring> =
        layers.iter().flat_map(|layer| layer.contours().iter().map(Ring::new)).collect();
    let mut operations: Vec<Suggested> =
        layers.iter().flat_map(|layer| layer.operations(job, &rings)).collect();
    operations.sort_by_key(|operation| operation.stage);
    Ok(operations.iter().fold(text, |text, operation| text + &operation.to_toml(job)))
}

/// One layer of the drawing, or all of a drawing that has only one.
struct Layer {
    name: Option<String>,
    drawing: Drawing,
    /// The same without its outermost contours, if that leaves anything.
    inner: Option<Drawing>,
}

/// The layers that hold something to cut, and the name of one that seems to be the stock.
fn read_layers(job: &Job, document: &Document) -> Result<(Vec<Layer>, Option<String>), Error> {
    let choose = |job: &Job| {
        document.choose(&job.choice().with_points(true)).map_err(|cause| job.drawing_error(cause))
    };
    let inner = |job: &Job| document.choose(&job.choice().with_contours(Contours::Inner)).ok();
    let is_among =
        |names: &[String], name: &str| names.iter().any(|own| own.eq_ignore_ascii_case(name));
    let (inventory, settings) = (document.inventory(), &job.settings);
    let filled =
        inventory.layers().filter(|(_, contents)| contents.contours() + contents.points() > 0);
    let mut names: Vec<&str> = filled.map(|(name, _)| name).collect();
    let is_stock_unset =
        settings.stock.stock_layer.is_empty() && settings.stock.stock_margin.is_none();
    let stock = names
        .iter()
        .copied()
        .find(|name| is_stock_unset && names.len() > 1 && name.eq_ignore_ascii_case(STOCK_LAYER));
    let is_layered = names.len() > 1;
    names.retain(|&name| {
        let is_wanted =
            settings.drawing.layer.is_empty() || is_among(&settings.drawing.layer, name);
        is_wanted && Some(name) != stock && !is_among(&settings.stock.stock_layer, name)
    });

    let mut layers: Vec<Layer> = Vec::new();
    for name in names.into_iter().filter(|_| is_layered) {
        let job = job.clone().with("layer", name)?;
        let drawing = choose(&job)?;
        let is_shown =
            drawing.layers().iter().any(|layer| layer.name() == name && layer.is_visible());
        // An SVG's layer may lie within another, which then has the same contours.
        let is_new = layers.iter().all(|layer| {
            layer.contours() != drawing.outlines().contours()
                || layer.drawing.points() != drawing.points()
        });
        if is_shown && is_new {
            layers.push(Layer { name: Some(name.to_owned()), drawing, inner: inner(&job) });
        }
    }
    if layers.is_empty() {
        layers.push(Layer { name: None, drawing: choose(job)?, inner: inner(job) });
    }
    Ok((layers, stock.map(str::to_owned)))
}

/// The order of the work: the part is cut free last, when nothing more is to be done to it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Drill,
    Bore,
    Pocket,
    Profile,
}

struct Suggested {
    stage: Stage,
    comment: String,
    /// Its lines, other than the kind and the depth.
    keys: String,
}

impl Suggested {
    fn to_toml(&self, job: &Job) -> String {
        let (kind, depth) = match self.stage {
            Stage::Drill => ("drill", "\"through\""),
            Stage::Bore => ("bore", "\"through\""),
            Stage::Pocket => ("pocket", "\"3mm\""),
            Stage::Profile => ("profile", "\"through\""),
        };
        let need = if job.is_given("depth") { "if not the depth above" } else { "required" };
        let (comment, keys) = (&self.comment, &self.keys);
        format!(
            "\n# {comment}\n[[operation]]\nkind = \"{kind}\"\n{keys}# depth = {depth:<17} # {need}\n"
        )
    }
}

impl Layer {
    fn contours(&self) -> &[geo_types::LineString] {
        self.drawing.outlines().contours()
    }

    /// `all` are the contours of every layer, which decide what is an outline and what is inner.
    fn operations(&self, job: &Job, all: &[Ring]) -> Vec<Suggested> {
        let layer = self
            .name
            .as_ref()
            .map(|name| format!("layer = {}\n", name.to_toml_value()))
            .unwrap_or_default();
        // A layer either has outlines, and `inner` picks the rest, or lies wholly within another's.
        let is_outline = |contour| parent(all, &Ring::new(contour), |_| true).is_none();
        let has_outline = self.contours().iter().any(is_outline);
        let inner = if has_outline { self.inner.as_ref() } else { Some(&self.drawing) };
        let circles: Vec<&Circle> = inner.iter().flat_map(|inner| inner.circles()).collect();
        let own: Vec<Ring> =
            inner.iter().flat_map(|inner| inner.outlines().contours()).map(Ring::new).collect();
        let outlines = self.contours().len().saturating_sub(own.len());
        let only_inner = if outlines > 0 { "contours = \"inner\"\n" } else { "" };

        let mut operations = holes(job, &circles, &format!("{layer}{only_inner}"));
        if let count @ 1.. = self.drawing.points().len() {
            let comment =
                format!("{}. Give the drill's diameter as its tool.", counted(count, "point"));
            operations.push(Suggested { stage: Stage::Drill, comment, keys: layer.clone() });
        }
        // Within a pocket, a contour of the same layer is an island, and the next a pocket again.
        let is_island =
            |ring: &Ring| own.iter().filter(|outer| outer.encloses(ring)).count() % 2 == 1;
        let is_hole = |ring: &Ring| circles.iter().any(|circle| ring.is_circle(circle));
        let pockets: Vec<&Ring> =
            own.iter().filter(|ring| !is_hole(ring) && !is_island(ring)).collect();
        if !pockets.is_empty() {
            let choice = if circles.is_empty() {
                only_inner.to_owned()
            } else {
                places(job, &pockets, &own)
            };
            let comment = format!(
                "{}. For cut-outs, make the kind \"profile\".",
                counted(pockets.len(), "inner contour")
            );
            operations.push(Suggested {
                stage: Stage::Pocket,
                comment,
                keys: format!("{layer}{choice}"),
            });
        }
        if outlines > 0 {
            let comment = format!("{}. Tabs hold what is cut out.", counted(outlines, "outline"));
            let tabs = if job.is_given("tabs") { "" } else { "tabs = 4\n" };
            let keys = format!("{layer}contours = \"outer\"\nside = \"outside\"\n{tabs}");
            operations.push(Suggested { stage: Stage::Profile, comment, keys });
        }
        operations
    }
}

/// An operation for the circles of each diameter. `choice` is the lines that narrow it further.
fn holes(job: &Job, circles: &[&Circle], choice: &str) -> Vec<Suggested> {
    let end_mill = job.settings.cutter.tool.map_or(USUAL_END_MILL, |tool| tool.0);
    let mut sizes: Vec<f64> = circles.iter().map(|circle| circle.diameter()).collect();
    sizes.sort_by(f64::total_cmp);
    let suggest = |same: &[f64]| {
        let diameter = same.iter().sum::<f64>() / same.len() as f64;
        let comment = format!("{} of {} mm.", counted(same.len(), "hole"), figure(diameter));
        let size = length(job, diameter);
        let keys = format!("{choice}diameter = {size}\n");
        match diameter <= end_mill + SAME_DIAMETER {
            true => {
                Suggested { stage: Stage::Drill, comment, keys: format!("{keys}tool = {size}\n") }
            }
            false => Suggested { stage: Stage::Bore, comment, keys },
        }
    };
    sizes.chunk_by(|a, b| b - a <= SAME_DIAMETER).map(suggest).collect()
}

/// The line that picks each of `pockets` by a point in it, clear of the contours that it holds.
fn places(job: &Job, pockets: &[&Ring], own: &[Ring]) -> String {
    let place = |pocket: &&Ring| {
        let is_island = |ring: &&Ring| {
            parent(own, ring, |_| true).is_some_and(|outer| own[outer].is_same(pocket))
        };
        let islands = own.iter().filter(|ring| pocket.encloses(ring)).filter(is_island);
        let islands = islands.map(|ring| ring.polygon.exterior().clone()).collect();
        let point =
            spline_eqd::interior_point(&Polygon::new(pocket.polygon.exterior().clone(), islands))?;
        Some(format!("[{}, {}]", length(job, point.x), length(job, point.y)))
    };
    match pockets.iter().filter_map(place).collect::<Vec<_>>().as_slice() {
        [one] => format!("at = [{one}]\n"),
        many => format!("at = [\n    {},\n]\n", many.join(",\n    ")),
    }
}

/// A length as a job file spells it. It is bare only where that surely means millimetres.
fn length(job: &Job, mm: f64) -> String {
    if job.is_given("job-units") { format!("\"{}mm\"", figure(mm)) } else { figure(mm) }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
