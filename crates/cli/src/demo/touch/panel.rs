//! The interface: its state, how gestures change it, and how it looks.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ft5446::{Direction, Event, Gesture};
use multi_inno_blit::layout::Rgb565;

use crate::demo::paint::{self, Type, AMBER, BLUE, BRIGHT, CARD, MUTED, NIGHT, TRACK};
use crate::shape::{area, on_circle, Spot};

type Painter<'c, 'a> = paint::Painter<'c, 'a, Rgb565>;

pub const DIAL: Spot = (114.0, 160.0);
const SLIDER: Rectangle = Rectangle::new(Point::new(246, 206), Size::new(200, 40));
const ROOMS: [&str; 3] = ["Kitchen", "Living room", "Study"];
const SCENES: [&str; 3] = ["Read", "Film", "Dine"];
const TITLE: Type = Type::bold(12, BRIGHT);
const HINT: Type = Type::regular(10, MUTED);

pub struct Panel {
    room: usize,
    scene: usize,
    brightness: i32,
    /// The brightness when the latest finger came down, which a rotation counts from.
    brightness_before: i32,
    blinds: i32,
}

impl Default for Panel {
    fn default() -> Self {
        Self {
            room: 0,
            scene: 0,
            brightness: 45,
            brightness_before: 45,
            blinds: 18,
        }
    }
}

fn button(scene: usize) -> Rectangle {
    area(242 + 73 * scene as i32, 88, 66, 52)
}

impl Panel {
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Down(_) => self.brightness_before = self.brightness,
            Event::Gesture(Gesture::Tap { at }) => {
                let hit = (0..SCENES.len()).find(|&scene| button(scene).contains(at));
                self.scene = hit.unwrap_or(self.scene);
            }
            Event::Gesture(Gesture::Drag { from, to, .. }) if SLIDER.contains(from) => {
                self.blinds = ((to.x - SLIDER.top_left.x) / 2).clamp(0, 100);
            }
            Event::Gesture(Gesture::Swipe {
                direction, from, ..
            }) if !SLIDER.contains(from) => {
                self.room = match direction {
                    Direction::Left => (self.room + 1).min(ROOMS.len() - 1),
                    Direction::Right => self.room.saturating_sub(1),
                    Direction::Up | Direction::Down => self.room,
                };
            }
            Event::Gesture(Gesture::Rotate { degrees, .. }) => {
                self.brightness = (self.brightness_before + degrees * 100 / 270).clamp(0, 100);
            }
            _ => {}
        }
    }

    pub fn draw(&self, painter: &mut Painter) {
        painter.fill(painter.0.bounding_box(), NIGHT);
        let end = painter.text(ROOMS[self.room], 16, 34, Type::bold(16, BRIGHT));
        for room in 0..ROOMS.len() {
            let colour = if room == self.room { BRIGHT } else { TRACK };
            painter.disc((end as f32 + 18.0 + 12.0 * room as f32, 27.0), 3.0, colour);
        }
        draw_clock(painter, "20:15");
        self.draw_dial(painter);
        self.draw_scenes(painter);
        self.draw_blinds(painter);
    }

    fn draw_dial(&self, painter: &mut Painter) {
        let degrees = -135.0 + 2.7 * self.brightness as f32;
        painter.card(area(12, 52, 204, 208), 12, CARD);
        painter.text("Lights", 26, 76, TITLE);
        painter.text("two fingers", 202, 76, HINT.right());
        painter.arc(DIAL, 52.0, -135.0..135.0, 11.0, TRACK);
        painter.arc(DIAL, 52.0, -135.0..degrees, 11.0, AMBER);
        painter.disc(on_circle(DIAL, 52.0, degrees), 8.5, BRIGHT);
        painter.text(
            &format!("{}%", self.brightness),
            114,
            171,
            Type::bold(21, BRIGHT).centred(),
        );
        painter.text("Warm white", 114, 240, HINT.centred());
    }

    fn draw_scenes(&self, painter: &mut Painter) {
        painter.card(area(228, 52, 240, 100), 12, CARD);
        painter.text("Scene", 242, 76, TITLE);
        painter.text("tap", 454, 76, HINT.right());
        for (scene, name) in SCENES.into_iter().enumerate() {
            let (face, ink) = if scene == self.scene {
                (BLUE, NIGHT)
            } else {
                (TRACK, BRIGHT)
            };
            painter.card(button(scene), 9, face);
            // A lamp that is as large as the scene is bright.
            let lamp = (button(scene).center().x as f32, 103.0);
            painter.disc(lamp, [8.0, 5.5, 6.5][scene], [BRIGHT, NIGHT, AMBER][scene]);
            painter.text(
                name,
                button(scene).center().x,
                132,
                Type::bold(11, ink).centred(),
            );
        }
    }

    fn draw_blinds(&self, painter: &mut Painter) {
        painter.card(area(228, 164, 240, 96), 12, CARD);
        let end = painter.text("Blinds", 242, 188, TITLE);
        painter.text(
            &format!("{}%", self.blinds),
            end + 10,
            188,
            Type::regular(12, MUTED),
        );
        painter.text("drag", 454, 188, HINT.right());
        let at = |percent: i32| ((SLIDER.top_left.x + 2 * percent) as f32, 230.0);
        painter.line(&[at(0), at(100)], 8.0, TRACK);
        painter.line(&[at(0), at(self.blinds)], 8.0, BLUE);
        painter.disc(at(self.blinds), 9.0, BRIGHT);
    }
}

pub fn draw_clock(painter: &mut Painter, time: &str) {
    painter.fill(area(404, 14, 68, 26), NIGHT);
    painter.text(time, 464, 34, Type::bold(14, BRIGHT).right());
}
