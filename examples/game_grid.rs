//! Fills a game's own grid with a dome that has no holes.

use voxlathe::{Class, Error, Model, Selection, Shape};

const RADIUS: i32 = 12;
const SIDE: usize = 2 * RADIUS as usize + 1;

#[derive(Clone, Copy, PartialEq)]
enum Block {
    Air,
    Stone,
    Glass,
}

fn main() -> Result<(), Error> {
    let dome = Model::new(&Shape::sphere(RADIUS as u32)?, &Selection::default().with_half(true))?;
    let mut world = [[[Block::Air; SIDE]; SIDE]; SIDE];
    for ([x, y, z], class) in dome.voxels() {
        // The voxels that close the holes between the rings become windows.
        let block = if class == Class::Swept { Block::Stone } else { Block::Glass };
        world[z as usize][(y + RADIUS) as usize][(x + RADIUS) as usize] = block;
    }

    for row in world[RADIUS as usize - 1] {
        let symbols = row.map(|block| match block {
            Block::Air => "  ",
            Block::Stone => "##",
            Block::Glass => "()",
        });
        println!("{}", symbols.concat().trim_end());
    }
    assert_eq!(dome.class_at([0, 0, RADIUS]), Some(Class::Swept));
    Ok(())
}
