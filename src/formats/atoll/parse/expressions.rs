//! Infix expressions, by precedence climbing.

use super::Parser;
use crate::formats::atoll::syntax::{Form, Link, Node, Operation, Rows, Table};
use crate::formats::atoll::tokens::Kind;
use crate::formats::error::{At, Result, excerpt, fail};
use crate::formats::numeral::decimal_value;
use crate::model::Op;

/// How tightly operators bind, from the loosest.
const NEGATION: u8 = 4;
const COMPARISON: u8 = 5;
const SIGN: u8 = 8;

const INFIX: [(&str, Op, u8); 18] = [
    ("implies", Op::Imp, 1),
    ("or", Op::Or, 2),
    ("and", Op::And, 3),
    ("=", Op::Eq, COMPARISON),
    ("!=", Op::Ne, COMPARISON),
    ("<", Op::Lt, COMPARISON),
    ("<=", Op::Le, COMPARISON),
    (">", Op::Gt, COMPARISON),
    (">=", Op::Ge, COMPARISON),
    ("in", Op::In, COMPARISON),
    ("not", Op::In, COMPARISON),
    ("+", Op::Add, 6),
    ("-", Op::Sub, 6),
    ("*", Op::Mul, 7),
    ("/", Op::Div, 7),
    ("%", Op::Mod, 7),
    ("mod", Op::Mod, 7),
    ("^", Op::Pow, 9),
];

const LONG_LIST: usize = 100;

impl<'a> Parser<'a, '_> {
    pub fn read_expression(&mut self) -> Result<Node<'a>> {
        self.read_binding(0)
    }

    /// Reads arithmetic, up to a comparison or a word such as `to`.
    pub fn read_number(&mut self, wanted: &str) -> Result<Node<'a>> {
        if !self.tokens.next.starts_operand() {
            return Err(self.tokens.unexpected(wanted));
        }
        self.read_binding(COMPARISON + 1)
    }

    fn next_operator(&self) -> Option<(Op, u8)> {
        INFIX.iter().find(|(sign, ..)| self.tokens.next.is(sign)).map(|&(_, op, level)| (op, level))
    }

    /// Reads an expression whose operators all bind at least as tightly as `least`.
    fn read_binding(&mut self, least: u8) -> Result<Node<'a>> {
        let (start, depth) = (self.tokens.next.text, self.depth);
        self.deepen()?;
        let (first, mut links) = (self.read_operand()?, Vec::new());
        while let Some(operation) = self.read_operation(least, links.is_empty().then_some(&first))? {
            links.push(Link { operation, text: self.tokens.since(start) });
        }
        self.depth = depth;
        let text = self.tokens.since(start);
        Ok(if links.is_empty() { first } else { Node { form: Form::Chain(Box::new(first), links), text } })
    }

    /// `operand` is what stands to the left, if that is a single operand.
    fn read_operation(&mut self, least: u8, operand: Option<&Node>) -> Result<Option<Operation<'a>>> {
        Ok(Some(match self.next_operator() {
            Some((_, level)) if level < least => return Ok(None),
            Some((Op::In, _)) => self.read_membership()?,
            Some((_, COMPARISON)) => self.read_comparisons()?,
            Some((op, level)) => {
                self.tokens.take()?;
                let groups_to_the_right = matches!(op, Op::Imp | Op::Pow);
                Operation::Binary(op, self.read_binding(level + u8::from(!groups_to_the_right))?)
            }
            None if least <= COMPARISON && operand.is_some_and(|left| self.relation_follows(left)) => {
                Operation::Temporal(self.read_relations()?, self.read_number("the name of an event")?)
            }
            None => return Ok(None),
        }))
    }

    fn read_comparisons(&mut self) -> Result<Operation<'a>> {
        let mut comparisons = Vec::new();
        while let Some((op, COMPARISON)) = self.next_operator().filter(|&(op, _)| op != Op::In) {
            let sign = self.tokens.take()?.text;
            if op == Op::Ne && matches!(comparisons.last(), Some((Op::Ne, _))) {
                fail!(sign, "a chain of `!=` would compare only neighbours; write alldifferent(…), or use `and`");
            }
            comparisons.push((op, self.read_binding(COMPARISON + 1)?));
        }
        Ok(Operation::Comparisons(comparisons))
    }

    pub(super) fn count_operand(&mut self) -> Result<()> {
        self.operands += 1;
        self.has_clock_time |= matches!(self.tokens.next.kind, Kind::Clock(_));
        (self.check_operands)(self.operands).at(self.tokens.next.text)
    }

    fn read_operand(&mut self) -> Result<Node<'a>> {
        let first = self.tokens.next;
        self.count_operand()?;
        if !first.starts_operand() {
            return Err(self.tokens.unexpected("a variable or a number"));
        }
        if first.is("{") {
            let set = self.read_set()?;
            return Ok(Node { text: set.text, form: Form::Set(Box::new(set)) });
        }
        self.tokens.take()?;
        let form = match first.kind {
            Kind::Number(value) => Form::Number(value),
            Kind::Clock(value) => Form::Clock(value),
            Kind::Decimal => {
                match first.text.split_once('.').and_then(|(whole, places)| decimal_value(whole, places, 0)) {
                    Some(value) => Form::Decimal(value),
                    None => fail!(first.text, "`{}` is not a number", excerpt(first.text)),
                }
            }
            Kind::Quoted => Form::Quoted,
            Kind::Sign("(") => self.read_bracketed()?,
            Kind::Sign("-") => Form::Prefix(Op::Neg, Box::new(self.read_binding(SIGN)?)),
            Kind::Sign(_) => self.read_list("]")?,
            _ if first.is("not") && !self.is_known(first.text) => {
                Form::Prefix(Op::Not, Box::new(self.read_binding(NEGATION)?))
            }
            _ if self.tokens.next.is("(") => self.read_call(first.text)?,
            _ => Form::Name,
        };
        let node = Node { form, text: self.tokens.since(first.text) };
        if first.is_number() { Ok(node) } else { self.read_selections(node) }
    }

    /// Reads what follows a `(`.
    fn read_bracketed(&mut self) -> Result<Form<'a>> {
        let inner = Box::new(self.read_expression()?);
        if self.tokens.eat(",")? {
            let Form::List(others) = self.read_list(")")? else {
                fail!(inner.text, "a comprehension beside other items needs brackets of its own")
            };
            return Ok(Form::Tuple([*inner].into_iter().chain(others).collect()));
        }
        let form = match self.tokens.eat("for")? {
            true => Form::Comprehension(inner, self.read_binders()?),
            false => Form::Chain(inner, Vec::new()),
        };
        self.tokens.expect(")")?;
        Ok(form)
    }

    /// Reads items or a comprehension, up to the `closing` bracket.
    fn read_list(&mut self, closing: &str) -> Result<Form<'a>> {
        let mut items = Vec::new();
        let mut goes_on = closing == ")" || !self.tokens.eat(closing)?;
        while goes_on {
            let item = self.read_expression()?;
            if self.tokens.next.is("for") {
                if !items.is_empty() {
                    fail!(self.tokens.next.text, "a comprehension beside other items needs brackets of its own");
                }
                self.tokens.take()?;
                let binders = self.read_binders()?;
                if !self.tokens.eat(closing)? {
                    return Err(self.stray_word(&["where"], &format!("`{closing}`")));
                }
                return Ok(Form::Comprehension(Box::new(item), binders));
            }
            if self.tokens.next.is("..") {
                fail!(self.tokens.next.text, "a range as a list is written [i for i in 0..8]");
            }
            items.push(item);
            goes_on = self.tokens.list_continues(closing)?;
        }
        let number = |item: &Node| if let Form::Number(value) = item.form { Some(value) } else { None };
        let numbers =
            (closing == "]" && items.len() >= LONG_LIST).then(|| items.iter().map(number).collect()).flatten();
        // An operand is counted as a node and as a term, and these have no nodes.
        self.operands -= numbers.as_ref().map_or(0, |_| items.len() as u64 / 2);
        Ok(numbers.map_or(Form::List(items), Form::Numbers))
    }

    fn read_call(&mut self, name: &'a str) -> Result<Form<'a>> {
        self.tokens.take()?;
        let start = self.tokens.next.text;
        let arguments = match self.read_list(")")? {
            Form::List(arguments) => arguments,
            form => vec![Node { form, text: self.tokens.since(start) }],
        };
        if self.tokens.next.is("(") && (name.eq_ignore_ascii_case("sum") || name.eq_ignore_ascii_case("forall")) {
            fail!(self.tokens.next.text, "a comprehension has its loop last, as in sum(x[i] for i in 0..8)");
        }
        let is_allowed = name.eq_ignore_ascii_case("allowed");
        if !is_allowed && !name.eq_ignore_ascii_case("forbidden") {
            return Ok(Form::Call(name, arguments));
        }
        Ok(Form::Table(Box::new(Table { is_allowed, scope: arguments, rows: self.read_rows()? })))
    }

    fn read_rows(&mut self) -> Result<Rows<'a>> {
        if !self.tokens.eat("{")? {
            return self.read_number("tuples in braces, as in `{(1, 2), (2, 3)}`,").map(Rows::Named);
        }
        let (tuples, mut open) = (self.tokens, 1);
        // Braces that stay open are reported when the tuples are read.
        while open > 0 && self.tokens.next.kind != Kind::End {
            let token = self.tokens.take()?;
            open += i64::from(token.is("{")) - i64::from(token.is("}"));
        }
        Ok(Rows::Written(tuples))
    }

    /// Reads any indices and columns, as in `room[c].Seats`.
    fn read_selections(&mut self, base: Node<'a>) -> Result<Node<'a>> {
        let (start, depth, mut node) = (base.text, self.depth, self.read_indices(base)?);
        while self.tokens.eat(".")? {
            self.deepen()?;
            let form = Form::Field(Box::new(node), self.tokens.take()?.text);
            node = self.read_indices(Node { form, text: self.tokens.since(start) })?;
        }
        self.depth = depth;
        Ok(node)
    }

    fn read_indices(&mut self, base: Node<'a>) -> Result<Node<'a>> {
        let (start, mut spans) = (base.text, Vec::new());
        while self.tokens.eat("[")? {
            spans.push(if self.tokens.next.is("]") { None } else { Some(self.read_span("an index")?) });
            if self.tokens.next.is(",") {
                fail!(self.tokens.next.text, "each index has brackets of its own, as in {}[0][1]", excerpt(start));
            }
            self.tokens.expect("]")?;
        }
        let text = self.tokens.since(start);
        Ok(if spans.is_empty() { base } else { Node { form: Form::Index(Box::new(base), spans), text } })
    }
}
