#!/usr/bin/perl
use v5.38;
#   ^^^^^ number
use List::Util qw(sum (max));
#   ^^^^^^^^^^ @outline include
#              ^^^^^^^^^^^^^ string

=head1 NAME
#      ^^^^ @outline heading

hits - count the visits in a web log
# <- docComment

=cut

package Log {
#       ^^^ @outline package
    sub new ($class, %options) {
#       ^^^ @outline function
#            ^^^^^^ @definition
#                    ^^^^^^^^ @definition
        return bless { s => 0, y => 1, %options }, $class;
#                      ^ propertyName
#                              ^ propertyName
    }

    sub add {
#       ^^^ @outline function
        my ($self, $line) = @_;
#                  ^^^^^ @definition
        return unless $line =~ m{^"GET (/[^ ]{1,200})}x;
#                              ^^^^^^^^^^^^^^^^^^^^^^^^ string.special
        (my $path = $1) =~ s#/index[.]html$#/#; # one page
#                          ^^^^^^^^^^^^^^^^^^^ string.special
#                                               ^^^^^^^^^^ lineComment
        $path =~ s{/+}
                  {/}g;
#                 ^^^^ string.special
        $path =~ tr/A-Z/a-z/;
#                ^^^^^^^^^^^ string.special
        $self->{hits}{$path}++;
        $self->{s} += length $line;
#               ^ propertyName
    }

    sub share :prototype($$) {
#       ^^^^^ @outline function
        my @counts = values %{ $_[0]{hits} };
        return $#counts < 0 ? 0 : $_[1] / sum(@counts) / 0.01;
#              ^^^^^^^^ variableName.special
#                                       ^ operator
#                                                      ^ operator
    }
}

my $log = Log->new;
$log->add($_) for grep { !/^#/ } <STDIN>;
#                         ^^^^ string.special
#                                ^^^^^^^ variableName.special

for my $path (sort keys $log->{hits}->%*) {
    my ($first) = split /=|'/, $path;
#                       ^^^^^ string.special
    printf "$log->{hits}{$path} %s\n", $first // q(none (yet));
#           ^^^^^^^^^^^^^^^^^^^ string.special
#                                 ^^ escape
#                                             ^^ operator
#                                                ^^^^^^^^^^^^^ string
}

print <<END, <<~'NOTE';
Read $log->{s} bytes.
# <- string
#    ^^^^^^^^^ string.special
END of the report
# <- string
END
    Costs $0 and @nothing.
#   ^^^^^^^^^^^^^^^^^^^^^^ string
    NOTE
exit;
# <- controlKeyword
