//! The bundled PDP-8 programs.
