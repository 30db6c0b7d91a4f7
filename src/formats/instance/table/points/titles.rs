//! The titles that people give to columns, and which column names the places.

use crate::formats::text::sheet::Row;
use crate::formats::text::title::{has_word, is_one_of, words};

pub const X: &str = "x xcoord xcoordinate coordx easting rechtswert abscisse x坐标 坐标x 横坐标";
pub const Y: &str = "y ycoord ycoordinate coordy northing hochwert ordonnée y坐标 坐标y 纵坐标";
pub const LATITUDE: &str = "lat latitude latitud latitudine breitengrad breedtegraad breddegrad \
    breddgrad leveysaste szerokość-geograficzna zeměpisná-šířka enlem широта πλάτος 纬度 北纬";
pub const LONGITUDE: &str = "lon lng long longitude longitud longitudine längengrad laengengrad \
    lengtegraad længdegrad lengdegrad längdgrad pituusaste długość-geograficzna zeměpisná-délka \
    boylam долгота довгота μήκος 经度 东经";
/// These also mean width and length, so they count only where nothing else gives coordinates.
pub const BREADTH: &str = "breite breedte szerokość šířka szélesség";
pub const LENGTH: &str = "länge laenge lengte długość délka hosszúság";
pub const ID: &str = "id stopid nodeid node";
/// Beside one of these, `_x` and `_y` are what pandas adds in a merge.
pub const KEY: &str = "id name index";

const NAME: &str =
    "name nom nombre nome naam navn namn nimi nazwa název név название имя 名称 名字 地名";
/// What a stop may be called, in order of preference.
const PLACE: &str = "label stop place customer location site address city town title ort \
    bezeichnung standort kunde adresse stadt lieu ville client lugar cliente dirección ciudad \
    luogo indirizzo città località local endereço cidade plaats adres stad miasto адрес город \
    地点 站点 客户 地址 城市";
/// More words that make a title such as `shop_name` the name of a stop.
const PREMISES: &str = "store shop station point node depot company business facility branch \
    school hotel airport port park building outlet warehouse village poi venue full short display";
/// Words that make it the name of something else.
const NOT_PLACES: &str = "driver salesman courier vehicle truck route rep agent manager owner \
    contact user admin country state province region county district zone file product \
    fahrer chauffeur conducteur conductor autista motorista 司机";

pub fn name_column(header: &Row) -> Option<usize> {
    let find = |fits: &dyn Fn(&str) -> bool| header.cells().position(fits);
    let is_name = |title: &str| has_word(title, NAME) && !has_word(title, NOT_PLACES);
    let titled = |usual| {
        let usual = words(usual);
        find(&|title| words(title).concat() == usual.concat())
    };
    find(&|title| is_one_of(title, NAME))
        .or_else(|| find(&|x| is_name(x) && (has_word(x, PLACE) || has_word(x, PREMISES))))
        .or_else(|| PLACE.split_whitespace().find_map(titled))
        .or_else(|| find(&is_name))
}
