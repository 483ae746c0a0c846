//! The planner, against closed forms, brute force and `cut-check`.

mod adaptive;
mod coverage;
mod entries;
mod even_load;
mod finishing;
mod refusals;
mod rest;
mod round;
mod routes;
mod scene;
mod steady_load;
