//! `circuit`, through places that are numbered or named, and what the page needs to draw it.

use super::Expander;
use super::calls::exprs;
use crate::formats::atoll::items::{Item, Sort, Term};
use crate::formats::atoll::keys::Keys;
use crate::formats::atoll::syntax::Node;
use crate::formats::error::{Result, fail};
use crate::model::{Circuit, Expr, Itinerary, Value};

/// The name of the table that places a circuit on a map.
const PLACES: &str = "places";
/// The columns that do so in a table that was read.
const COORDINATES: [[&str; 2]; 3] = [["x", "y"], ["longitude", "latitude"], ["lon", "lat"]];
/// A map has whole coordinates. With this scale, degrees are exact to about ten metres.
const MAP_SCALE: f64 = 10_000.0;

pub(super) struct NamedCircuit {
    itinerary: Itinerary,
    places: Vec<Term>,
}

impl<'a> Expander<'a, '_, '_> {
    pub(super) fn circuit(&mut self, arguments: &[Node<'a>], text: &str) -> Result<Item> {
        let (mut terms, mut keys) = (Vec::new(), None);
        for node in arguments {
            let item = self.item(node)?;
            if let (Item::List(list), 1, 1) = (&item, arguments.len(), item.first_term().0) {
                keys = list.keys.clone();
            }
            self.spend(item.extent().size.into(), node.text)?;
            self.spread_item(item, node.text, &mut terms)?;
        }
        let count = terms.len() as Value;
        if count < 2 {
            fail!(text, "a circuit needs at least two places, as in circuit(next) with `var next[5] in 0..4`");
        }
        // A comprehension has no indices, but has as many items as the set that they are from.
        let own_set = super::sets::common_set(terms.iter().map(|it| &it.0)).map(|set| self.members(set).keys.clone());
        let keys = keys.or(own_set.filter(|keys| keys.sort == Sort::Symbol));
        let (successors, start) = match keys.filter(|keys| keys.values().len() == terms.len()) {
            Some(keys) => self.successors_among(terms, &keys, text)?,
            None => (terms.into_iter().map(|(term, text)| term.into_number(text)).collect::<Result<_>>()?, 0),
        };
        let (successors, size) = exprs(successors);
        if successors.iter().all(|next| matches!(next, Expr::Var(id) if self.loader.domain(*id).first() > start)) {
            fail!(
                text,
                "no tour can come to place {start}; the places of this circuit are {start}..{}",
                start + count - 1
            );
        }
        Ok(Item::rule(Circuit { successors, start, size: Some(Expr::Const(count)) }.into(), size))
    }

    /// The successors, and the number of the first place. They stay plain variables if the places have no gaps.
    fn successors_among(&mut self, terms: Vec<(Term, &str)>, keys: &Keys, text: &str) -> Result<(Vec<Term>, Value)> {
        if let Some((_, odd)) = terms.iter().find(|(term, _)| !keys.takes(term.sort)) {
            fail!(odd, "in a circuit, the values of an array are its own indices, as in `var next[places] in places`");
        }
        let terms = terms.into_iter().map(|(term, text)| term.into_value(text)).collect::<Result<Vec<_>>>()?;
        let start = keys.values().iter().copied().min().unwrap_or(0);
        let Some(order) = (start..start + terms.len() as Value).map(|it| keys.position(it)).collect::<Option<Vec<_>>>()
        else {
            return Ok((terms.iter().map(|term| self.position_among(term, keys, text)).collect::<Result<_>>()?, 0));
        };
        let successors = Vec::from_iter(order.into_iter().map(|position| terms[position].clone()));
        let place = |value| Term { set: terms[0].set, ..Term::constant_of(value, keys.sort) };
        let places = Vec::from_iter((start..).take(terms.len()).map(place));
        let variables = successors.iter().map(|term| if let Expr::Var(id) = term.expr { Some(id) } else { None });
        self.circuit = variables.collect::<Option<_>>().map(|variables| {
            let names = places.iter().map(|place| self.show_term(place)).collect();
            NamedCircuit { itinerary: Itinerary { names, variables, start, vehicles: None }, places }
        });
        self.needs_wording = true;
        Ok((successors, start))
    }

    /// Keeps the names and the coordinates of the first circuit that must hold.
    pub(super) fn keep_itinerary(&mut self) {
        let is_first = self.loader.builder.problem().itinerary.is_none();
        let Some(NamedCircuit { itinerary, places }) = self.circuit.take().filter(|_| is_first) else { return };
        self.loader.builder.set_itinerary(Some(itinerary));
        let mut point = |place: &Term, columns: [&str; 2]| {
            let [x, y] = columns.map(|column| self.cell_of(place, column, "").ok()?.float());
            Some([x?, y?].map(|coordinate| libm::round(coordinate * MAP_SCALE) as Value))
        };
        let points =
            COORDINATES.into_iter().find_map(|columns| places.iter().map(|place| point(place, columns)).collect());
        self.loader.builder.set_places(points.unwrap_or_default());
    }

    /// Keeps `let places`, if it is a table of pairs of numbers, for drawing a circuit.
    pub(super) fn keep_places(&mut self) {
        let pair = |item: &Item| match item {
            Item::List(row) if row.items.len() == 2 => Some([row.items[0].as_constant()?, row.items[1].as_constant()?]),
            _ => None,
        };
        if let Some(Item::List(rows)) = self.names.get(PLACES)
            && let Some(places) = rows.items.iter().map(pair).collect()
        {
            self.loader.builder.set_places(places);
        }
    }
}
