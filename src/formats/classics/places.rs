//! A table of places, named or not, with x and y or with latitude and longitude.

use super::model::Model;
use super::numbers::{Scale, check_marks, decimal};
use super::tour::{self, Map};
use crate::formats::error::{At, Fault, Result, excerpt, fail};
use crate::formats::loader::Loader;
use crate::formats::scanner::is_one_of;
use crate::formats::table::{BLANK, Row, Table, Word};
use crate::model::Value;

/// The mean radius.
const EARTH_RADIUS_METRES: f64 = 6_371_000.0;
/// The header stands within this many lines, below any title.
const MOST_TOP_LINES: usize = 12;
/// Columns that make it another problem than a round trip in the plane.
const UNSUPPORTED: [&str; 6] = ["z", "demand", "ready", "due", "service", "prize"];
const IDS: [&str; 7] = ["", "id", "no", "nr", "index", "node", "number"];
const NAMES: [&str; 7] = ["name", "city", "place", "town", "label", "stop", "location"];

/// What a header calls the two coordinates.
struct Axes {
    names: [&'static [&'static str]; 2],
    is_geographical: bool,
}

const AXES: [Axes; 2] = [
    Axes { names: [&["longitude", "lon", "long", "lng"], &["latitude", "lat"]], is_geographical: true },
    Axes {
        names: [
            &["x", "xcoord", "xcoordinate", "xpos", "easting"],
            &["y", "ycoord", "ycoordinate", "ypos", "northing"],
        ],
        is_geographical: false,
    },
];

/// Whether a word of a column's name is one of `known`, as in `X (km)` and `pos_x`.
fn is_named(word: &Word, known: &[&str]) -> bool {
    word.text.split(|each: char| !each.is_alphanumeric()).any(|part| !part.is_empty() && is_one_of(part, known))
}

struct Header {
    /// Its position among the rows.
    row: usize,
    coordinates: [usize; 2],
    is_geographical: bool,
    name: Option<usize>,
    /// The columns of numbers that are left out.
    further: Vec<String>,
}

impl Header {
    fn find(table: &Table) -> Option<Self> {
        let (row, coordinates, is_geographical) =
            table.rows.iter().take(MOST_TOP_LINES).enumerate().find_map(|(at, row)| {
                let column = |known| table.words(row).position(|word| is_named(word, known));
                let found =
                    |axes: &Axes| Some((at, [column(axes.names[0])?, column(axes.names[1])?], axes.is_geographical));
                AXES.iter()
                    .filter_map(found)
                    .find(|(_, [x, y], _)| x != y && table.words(row).all(|word| !word.is_numeral))
            })?;
        let has_numbers = |column: usize| {
            table.rows[row + 1..].iter().all(|row| table.words(row).nth(column).is_some_and(|word| word.is_numeral))
        };
        let others = table.words(&table.rows[row]).enumerate().filter(|(column, _)| !coordinates.contains(column));
        let is_id = |word: &Word| word.text.is_empty() || is_named(word, &IDS);
        let name = (others.clone().find(|(_, word)| is_named(word, &NAMES) && !is_id(word)))
            .or_else(|| others.clone().find(|(column, _)| !has_numbers(*column)))
            .or_else(|| others.clone().find(|(_, word)| is_id(word)))
            .map(|(column, _)| column);
        let further = others.filter(|&(column, word)| Some(column) != name && !is_id(word) && has_numbers(column));
        Some(Self {
            row,
            coordinates,
            is_geographical,
            name,
            further: further.map(|(_, word)| excerpt(&word.text)).collect(),
        })
    }
}

/// Whether the first lines have a header that names two coordinates and no further numbers that could be passed over, and a place
/// below it.
pub(super) fn recognises(text: &str) -> bool {
    let top = &text[..text.split_inclusive('\n').take(MOST_TOP_LINES).map(str::len).sum()];
    let Ok(table) = Table::read(top, &Loader::new(top, None)) else { return false };
    Header::find(&table).is_some_and(|Header { row, coordinates, further, .. }| {
        let is_place = |row| coordinates.iter().all(|&at| table.words(row).nth(at).is_some_and(|word| word.is_numeral));
        (further.is_empty() || table.words(&table.rows[row]).any(|word| is_named(word, &UNSUPPORTED)))
            && table.rows[row + 1..].iter().any(is_place)
    })
}

/// A row's name, if it has one, and its coordinates.
type Place<'t> = (Option<String>, [&'t Word<'t>; 2], &'t Row<'t>);

pub(super) fn read(text: &str, loader: &mut Loader) -> Result<Model> {
    let table = Table::read(text, loader)?;
    let header = Header::find(&table);
    let places = match &header {
        Some(header) => under_header(&table, header)?,
        None => bare(&table, loader)?,
    };
    tour::check_size(places.len())?;
    check_marks(&table, places.iter().flat_map(|(_, words, row)| words.map(|word| (word, *row))))?;
    let point = |(_, [x, y], row): &Place| Ok([decimal(&x.text).at(row.text)?, decimal(&y.text).at(row.text)?]);
    let points: Vec<[f64; 2]> = places.iter().map(point).collect::<Result<_>>()?;
    let names = places
        .iter()
        .zip(1..)
        .map(|((name, ..), number)| name.clone().unwrap_or_else(|| format!("{number}")))
        .collect();

    let (map, notice) = if header.as_ref().is_some_and(|header| header.is_geographical) {
        if let Some(at) =
            points.iter().position(|[longitude, latitude]| longitude.abs() > 360.0 || latitude.abs() > 90.0)
        {
            fail!(places[at].2.text, "a latitude lies within ±90 degrees, and a longitude within ±360");
        }
        (on_globe(names, &points), Some("Distances are counted in whole metres, along great circles.".into()))
    } else {
        let scale = Scale::measured(points.iter().flatten().copied());
        let points = Some(points.iter().map(|point| point.map(|coordinate| scale.apply(coordinate))).collect());
        (Map { names, points, distances: None }, scale.notice("Distances"))
    };
    let mut model = tour::model(map);
    model.notices.extend(notice);
    model.notices.extend(table.totals.map(|totals| format!("Passed over the last row, `{}`.", excerpt(totals))));
    if let Some(further) = header.map(|header| header.further).filter(|further| !further.is_empty()) {
        model.notices.push(format!("Read as a round trip, without the columns {}.", further.join(", ")));
    }
    Ok(model)
}

fn under_header<'t>(table: &'t Table<'t>, header: &Header) -> Result<Vec<Place<'t>>> {
    let top = &table.rows[header.row];
    if let Some(word) = table.words(top).find(|word| is_named(word, &UNSUPPORTED)) {
        return Err(
            Fault::unsupported(format_args!("a table of places with a column `{}`", excerpt(&word.text))).at(top.text)
        );
    }
    let width = table.cells(top).len();
    // Files that were joined repeat their header.
    let rows = table.rows[header.row + 1..].iter().filter(|row| table.cells(row) != table.cells(top));
    let place = |row: &'t Row<'t>| {
        if table.cells(row).len() > width {
            fail!(row.text, "this row has more cells than the header; put a name with a separator in quotes");
        }
        let cell = |column: usize| table.word(table.cells(row).get(column).copied().unwrap_or(BLANK));
        let name = header.name.map(|column| cell(column).text.to_string()).filter(|name| !name.is_empty());
        Ok((name, header.coordinates.map(cell), row))
    };
    rows.map(place).collect()
}

/// Rows that end in two numbers, perhaps after a name or the row's number, and perhaps below their count.
fn bare<'t>(table: &'t Table<'t>, loader: &mut Loader) -> Result<Vec<Place<'t>>> {
    let mut rows = &table.rows[..];
    // Coordinates are often copied from a TSPLIB file, with its last line.
    if let [before @ .., Row { text: "EOF", .. }] = rows {
        rows = before;
    }
    if let Some(&[count]) = rows.first().and_then(|row| table.sizes(row)).as_deref() {
        rows = &rows[1..];
        loader.check_count("places", count, rows.len() as u64)?;
    }
    let first_number = rows.first().and_then(|row| table.word(table.cells(row)[0]).number).filter(|&first| first <= 1);
    let place = |(row, position): (&'t Row<'t>, u64)| {
        let words = Vec::from_iter(table.words(row));
        let Some((label, &[x, y])) = words.split_last_chunk() else { fail!(row.text, "expected two coordinates") };
        let is_numbered = matches!(label, [number] if number.number.is_some() && number.number == first_number.map(|first| first + position));
        let has_label = table.cells(&rows[0]).len() > 2;
        if label.is_empty() == has_label || has_label && !is_numbered && label.iter().all(|word| word.is_numeral) {
            fail!(
                row.text,
                "expected two coordinates in each row, after a name or the row's number in all or none; or name the columns x and y"
            );
        }
        Ok((has_label.then(|| Vec::from_iter(label.iter().map(|word| &*word.text)).join(" ")), [x, y], row))
    };
    rows.iter().zip(0..).map(place).collect()
}

/// `points` are longitudes and latitudes in degrees.
fn on_globe(names: Vec<String>, points: &[[f64; 2]]) -> Map {
    let points = Vec::from_iter(points.iter().map(|point| point.map(f64::to_radians)));
    let haversine = |angle: f64| libm::pow(libm::sin(angle / 2.0), 2.0);
    let distance = |from: usize, to: usize| {
        let ([x, y], [u, v]) = (points[from], points[to]);
        let share = haversine(y - v) + libm::cos(y) * libm::cos(v) * haversine(x - u);
        libm::round(2.0 * EARTH_RADIUS_METRES * libm::asin(libm::sqrt(share.min(1.0)))) as Value
    };
    // The picture is true to scale at the mean latitude.
    let narrowing = libm::cos(points.iter().map(|point| point[1]).sum::<f64>() / points.len() as f64);
    let drawn = points.iter().map(|&[x, y]| [x * narrowing, y].map(|angle| (angle * EARTH_RADIUS_METRES) as Value));
    Map { points: Some(drawn.collect()), distances: Some(tour::each_pair(names.len(), distance)), names }
}
