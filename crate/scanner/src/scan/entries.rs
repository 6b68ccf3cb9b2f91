//! Names, annotations, arguments and properties.
//!
//! These functions are not inlined. V8 optimises a function after so many bytes of it have run, so one large
//! function would be optimised for a single config, and the process would wait for that at its exit.

use super::{Scanned, Scanner, Stop};
use crate::mistake::{Code, Mistake};
use crate::token::{Form, Kind};

impl Scanner<'_> {
    #[inline(never)]
    pub(super) fn name(&mut self) -> Scanned {
        if self.at_annotation() {
            self.annotation()?;
        }
        let start = self.at;
        if self.dialect.assignments
            && let Some(end) = self.assigned_name_end()
        {
            self.at = end;
            self.push(Kind::Name, Form::Bare, start);
            return Ok(());
        }
        let mut form = self.scalar(Kind::Name)?;
        if self.dialect.assignments
            && form == Form::Bare
            && self.at - start > 1
            && self.byte(self.at - 1) == b':'
        {
            self.at -= 1;
        }
        if !form.is_string() {
            form = self.not_a_string(Kind::Name, form, start)?;
        }
        self.push(Kind::Name, form, start);
        Ok(())
    }

    /// Reads a `:` or `=` after a node's name, and says whether there was one.
    #[inline(never)]
    pub(super) fn assignment(&mut self) -> Scanned<bool> {
        let name_end = self.at;
        self.node_space()?;
        match self.peek() {
            b'=' if self.dialect.assignments => {}
            b'=' if self.dialect.nginx => return Ok(false),
            b':' if self.dialect.assignments && (self.at == name_end || self.ends_word(self.at + 1)) => {}
            sign @ (b'=' | b':') if sign == b'=' || self.at == name_end => {
                let mistake = Mistake::new(Code::AssignedName, self.at..self.at + 1);
                self.report(mistake.other(self.node_start..name_end))?;
                // What follows `name=` directly may be bare text or the rest of the name.
                if self.v1() && self.at == name_end && self.identifier[self.byte(self.at + 1) as usize] {
                    return Err(Stop::Line);
                }
            }
            _ => return Ok(false),
        }
        self.take(Kind::Assign, 1);
        Ok(true)
    }

    /// Reads an argument or a property, and gives the offset at which it ends.
    #[inline(never)]
    pub(super) fn entry(&mut self, node_flags: u8) -> Scanned<usize> {
        let entry_start = self.at;
        let annotated = self.at_annotation();
        if annotated {
            self.annotation()?;
        }
        let start = self.at;
        let mut form = self.scalar(Kind::Key)?;
        let (end, index) = (self.at, self.tokens.len());
        self.push(Kind::Value, form, start);
        if self.peek() != b'=' {
            let flags = std::mem::replace(&mut self.flags, node_flags);
            self.node_space()?;
            if self.peek() != b'=' || self.dialect.nginx {
                self.check_value(form, start, end)?;
                return Ok(end);
            }
            self.flags = flags;
            self.tokens[index..].iter_mut().for_each(|token| token.flags = flags);
        }
        if !form.is_string() {
            let equals = std::mem::replace(&mut self.at, end);
            let checked = self.not_a_string(Kind::Key, form, start);
            self.at = self.at.max(equals);
            form = checked?;
        }
        (self.tokens[index].kind, self.tokens[index].form) = (Kind::Key, form);
        if annotated {
            self.report(Mistake::new(Code::AnnotatedKey, entry_start..start).other(start..self.at + 1))?;
        }
        self.property_value(start, end)
    }

    /// Reads from a property's `=` on.
    #[inline(never)]
    fn property_value(&mut self, key_start: usize, key_end: usize) -> Scanned<usize> {
        self.take(Kind::Equals, 1);
        let after_equals = self.at;
        if self.peek() != b'"' {
            self.node_space()?;
            if self.at_node_end() || self.peek() == b'{' || self.at_slashdash() {
                self.report(Mistake::new(Code::MissingValue, key_start..after_equals))?;
                return Ok(after_equals - 1);
            }
        }
        if self.v1() && self.at != key_end + 1 {
            self.report(Mistake::new(Code::InnerSpace, key_end..self.at).other(key_start..self.at))?;
        }
        if self.at_annotation() {
            self.annotation()?;
        }
        let start = self.at;
        let form = self.scalar(Kind::Value)?;
        self.push(Kind::Value, form, start);
        self.check_value(form, start, self.at)?;
        Ok(self.at)
    }

    #[inline(always)]
    fn check_value(&mut self, form: Form, start: usize, end: usize) -> Scanned {
        if form == Form::Bare && self.v1() && !self.dialect.nginx {
            return self.bare_value(start, end);
        }
        Ok(())
    }

    /// Deals with a number or keyword, from `start` to here, where only a string will do.
    #[cold]
    fn not_a_string(&mut self, role: Kind, form: Form, start: usize) -> Scanned<Form> {
        if self.dialect.nginx && matches!(form, Form::Integer | Form::Decimal | Form::Suffixed) {
            return Ok(Form::Bare);
        }
        if form != Form::None {
            self.report(Mistake::new(Code::BadWord, start..self.at).role(role))?;
        }
        Ok(Form::None)
    }

    #[inline(always)]
    fn at_annotation(&self) -> bool {
        self.peek() == b'(' && !self.dialect.nginx
    }

    /// Reads an annotation and the space after it.
    #[inline(never)]
    fn annotation(&mut self) -> Scanned {
        let open = self.at;
        self.take(Kind::TypeOpen, 1);
        self.node_space()?;
        let start = self.at;
        if self.peek() == b')' || self.peek() == b'{' || self.at_node_end() {
            return self.bad_annotation(open);
        }
        let mut form = self.scalar(Kind::Type)?;
        let end = self.at;
        if !form.is_string() && self.peek() == b')' {
            form = self.not_a_string(Kind::Type, form, start)?;
        }
        self.push(Kind::Type, form, start);
        self.node_space()?;
        if self.peek() != b')' || (!form.is_string() && self.at != end) {
            return self.bad_annotation(open);
        }
        self.take(Kind::TypeClose, 1);
        let close = self.at;
        self.node_space()?;
        if self.at_node_end() || matches!(self.peek(), b'{' | b'(' | b'=') || self.at_slashdash() {
            return self.give_up(Mistake::new(Code::LoneAnnotation, open..close));
        }
        if self.v1() && self.at - open != end - start + 2 {
            self.report(Mistake::new(Code::InnerSpace, open..self.at).role(Kind::Type).other(start..end))?;
        }
        Ok(())
    }

    /// Reads a string, number or keyword. An argument has the role `Key`, as it may turn out to be one.
    #[inline(never)]
    fn scalar(&mut self, role: Kind) -> Scanned<Form> {
        if self.peek() == b'"' { self.quoted() } else { self.word(role) }
    }
}
