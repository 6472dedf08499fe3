#!/usr/bin/env ruby
require "json"
# <- moduleKeyword
#        ^^^^ @outline include

=begin
A small shop, with a stock and receipts.
# <- blockComment
=end
module Shop
#      ^^^^ @outline module
  UNITS = %w[piece kg (litre) [box]].freeze
# ^^^^^ @definition
#         ^^^^^^^^^^^^^^^^^^^^^^^^^^ string
  Item = Struct.new(:name, :price, :count)
# ^^^^ @outline class

  class Stock < Array
#       ^^^^^ @outline class
    attr_reader :owner
#               ^^^^^^ atom

    def initialize(owner, *items)
#       ^^^^^^^^^^ @outline method
#                  ^^^^^ @definition
      super(items)
      @owner = owner
#     ^^^^^^ variableName.special
    end

    def self.parse(text)
#            ^^^^^ @outline method
      rows = text.lines.grep_v /^ *#/
#                              ^^^^^^ string.special
      new("shop", *rows.map { |row| Item.new(*row.split(%r{[/;]{1,2}}x)) })
#                              ^^^ @definition
#                                                       ^^^^^^^^^^^^^^ string.special
    end

    def total = sum { _1.price * _1.count }
#       ^^^^^ @outline method

    def average
#       ^^^^^^^ @outline method
      return 0.0 if empty?
#            ^^^ number
#                ^^ controlKeyword
      total / size / 1.0
#           ^ operator
#                  ^ operator
    end

    def [](name)
#       ^^ @outline method
      find { |item| item.name == name } or raise KeyError, "No #{name.sub("}", "")} here"
#                                                                ^^^^ variableName
#                                                                         ^^^ string
#                                                                                   ^^^^^ string
    end

    def receipt(größe: 40, rule: ?-)
#       ^^^^^^^ @outline method
#               ^^^^^ @definition
#                                ^^ character
      <<~HEAD + <<~'FOOT'
        Sold by #{owner.class}
#       ^^^^^^^ string
#                       ^^^^^ propertyName.function
        HEAD office
#       ^^^^^^^^^^^ string
      HEAD
        Thanks, #{not_expanded}
#       ^^^^^^^^^^^^^^^^^^^^^^^ string
      FOOT
    end
#   ^^^ controlKeyword
  end
end

stock = Shop::Stock.parse(DATA.read)
puts stock.receipt, { total: stock.total % 100, if: true }.to_json
#                     ^^^^^^ propertyName.definition
#                                               ^^^ propertyName.definition

__END__
tea;3;2
# <- string
