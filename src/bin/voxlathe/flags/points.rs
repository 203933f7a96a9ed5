//! A profile given in place, as the value of `--points`.

use voxlathe::pottery::Profile;

/// Reads pairs such as `0,0 40,0 45,90`, parted by spaces or semicolons.
pub fn profile(text: &str) -> Result<Profile, String> {
    // A space beside a comma parts no points.
    let text = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    let pairs = text.split(|c: char| c.is_whitespace() || c == ';').filter(|pair| !pair.is_empty());
    let points = pairs.map(point).collect::<Result<Vec<_>, _>>()?;
    Profile::from_points(&points).map_err(|error| error.to_string())
}

fn point(pair: &str) -> Result<[f64; 2], String> {
    let numbers = pair.split_once(',').map(|(radius, height)| [radius, height].map(str::parse));
    match numbers {
        Some([Ok(radius), Ok(height)]) if radius >= 0.0 => Ok([radius, height]),
        _ => Err(format!(
            "'{pair}' is not a radius and a height; write pairs of millimetres, as in 0,0 40,0 45,90.5"
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_may_be_spaced_freely() {
        let expected = Profile::from_points(&[[0.0, 0.0], [40.0, 0.0], [45.0, 90.5]]);
        assert_eq!(profile(" 0,0;40 , 0\n45, 90.5 ").unwrap(), expected.unwrap());
    }

    #[test]
    fn a_decimal_comma_is_not_misread() {
        assert!(profile("0,0 40,5,90").unwrap_err().contains("'40,5,90'"));
    }
}
