//! The planner, against closed forms, brute force and `cut-check`.

mod coverage;
mod entries;
mod finishing;
mod refusals;
mod rest;
mod routes;
mod scene;
