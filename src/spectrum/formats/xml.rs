//! An XML file as a tree of elements, known by their local names: real files use prefixes that they never declare.

use std::collections::HashMap;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::spectrum::error::{Fault, excerpt};
use crate::spectrum::{MOST_CHANNELS, number};

const MOST_ELEMENTS: usize = 2 * MOST_CHANNELS;
const DEEPEST: usize = 64;

#[derive(Default)]
struct Node {
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    line: usize,
    parent: usize,
    /// The index after its last descendant.
    end: usize,
    /// The first child of each name. Some files have many thousands of children in one element.
    firsts: HashMap<String, usize>,
}

/// The elements in the order of the file. Node 0 stands for the file itself.
pub(super) struct Document(Vec<Node>);

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    document: &'a Document,
    index: usize,
}

impl Document {
    pub(super) fn parse(text: &str) -> Result<Self, Fault> {
        let mut reader = Reader::from_str(text);
        let config = reader.config_mut();
        (config.expand_empty_elements, config.allow_dangling_amp) = (true, true);
        let (mut nodes, mut open) = (vec![Node::default()], Vec::new());
        let (mut line, mut counted) = (1, 0);
        loop {
            let event = reader.read_event();
            let position = (reader.buffer_position() as usize).clamp(counted, text.len());
            line += text.as_bytes()[counted..position].iter().filter(|byte| **byte == b'\n').count();
            counted = position;
            let inner = open.last().copied().unwrap_or(0);
            match event.map_err(|error| Fault::in_line(line, format!("bad XML: {}", excerpt(&error.to_string()))))? {
                Event::Start(_) if nodes.len() > MOST_ELEMENTS || open.len() > DEEPEST => {
                    let cause = format!("the XML is past the limits of {MOST_ELEMENTS} elements, {DEEPEST} deep");
                    return Err(Fault::in_line(line, cause));
                }
                Event::Start(tag) => {
                    let (index, node) = (nodes.len(), Node { line, parent: inner, ..node(&tag) });
                    nodes[inner].firsts.entry(node.name.clone()).or_insert(index);
                    nodes.push(node);
                    open.push(index);
                }
                Event::End(_) => nodes[open.pop().unwrap_or(0)].end = nodes.len(),
                Event::Text(text) => nodes[inner].text.push_str(&text),
                Event::CData(text) => nodes[inner].text.push_str(&text),
                Event::GeneralRef(name) => match name.resolve_char_ref() {
                    Ok(Some(character)) => nodes[inner].text.push(character),
                    _ => nodes[inner].text.push_str(resolve_predefined_entity(&name).unwrap_or("?")),
                },
                Event::Eof if inner != 0 => {
                    return Err(Fault::in_line(
                        line,
                        format!("the file ends inside <{}>", excerpt(&nodes[inner].name)),
                    ));
                }
                Event::Eof => break,
                _ => {}
            }
        }
        nodes[0].end = nodes.len();
        Ok(Self(nodes))
    }

    pub(super) fn root(&self) -> Element<'_> {
        Element { document: self, index: 0 }
    }
}

fn node(tag: &BytesStart<'_>) -> Node {
    let mut attributes = tag.attributes();
    let attributes = attributes.with_checks(false).map_while(Result::ok).take(32).map(|attribute| {
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).unwrap_or_default();
        (attribute.key.local_name().into_inner().to_owned(), value.into_owned())
    });
    Node { name: tag.local_name().into_inner().to_owned(), attributes: attributes.collect(), ..Node::default() }
}

impl<'a> Element<'a> {
    fn node(self) -> &'a Node {
        &self.document.0[self.index]
    }

    pub(super) fn name(self) -> &'a str {
        &self.node().name
    }

    pub(super) fn text(self) -> &'a str {
        self.node().text.trim()
    }

    pub(super) fn line(self) -> usize {
        self.node().line
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'a str> {
        self.node().attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    pub(super) fn parent(self) -> Self {
        Self { index: self.node().parent, ..self }
    }

    pub(super) fn child(self, name: &str) -> Option<Self> {
        self.node().firsts.get(name).map(|&index| Self { index, ..self })
    }

    /// The child of this element, or else of the nearest element around it that has one.
    pub(super) fn inherited(self, name: &str) -> Option<Self> {
        self.child(name).or_else(|| (self.index != 0).then(|| self.parent().inherited(name))?)
    }

    pub(super) fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index + 1..self.node().end).map(move |index| Self { index, ..self })
    }

    /// The elements of a name inside this one, however deep.
    pub(super) fn all(self, name: &str) -> impl Iterator<Item = Self> {
        self.descendants().filter(move |element| element.name() == name)
    }

    /// The text as a list of numbers.
    pub(super) fn numbers(self) -> Result<Vec<f64>, Fault> {
        number::all((self.line()..).zip(self.node().text.lines()), 2 * MOST_CHANNELS)
    }
}
