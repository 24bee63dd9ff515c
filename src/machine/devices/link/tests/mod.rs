mod interface;
mod rules;
