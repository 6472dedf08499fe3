# frozen_string_literal: true

module Music
  Song = Struct.new(:title, :seconds) do
    def to_s = format("%-20s %d:%02d", title, *seconds.divmod(60))
  end

  # Songs in order, which can be cut to fit a journey.
  class Playlist
    include Enumerable

    attr_reader :name

    def initialize(name, songs = [])
      @name = name
      @songs = songs
    end

    def add(title, length)
      unless length =~ /\A(\d+):(\d\d)\z/
        raise ArgumentError, "#{length.inspect} is not a length"
      end

      @songs << Song.new(title, $1.to_i * 60 + $2.to_i)
      self
    end

    def each(&block) = @songs.each(&block)

    def fit(minutes:)
      left = minutes * 60
      chosen = take_while do |song|
        left -= song.seconds
        left >= 0
      end
      Playlist.new("#{name}, short", chosen)
    end
  end
end

list = Music::Playlist.new("Morning train")
list.add("Platform Two", "3:41").add("Tunnel", "5:02").add("Last Stop", "4:15")

puts <<~TEXT
  #{list.name}
  #{list.fit(minutes: 10).map(&:to_s).join("\n")}
TEXT
